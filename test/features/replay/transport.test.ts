import { expect, it } from 'vitest';
import { Transport } from '../../../src/features/replay/transport';

function playing(state) {
  let now = 0;
  const transport = new Transport(() => now);
  transport.state.update({ time: 1000, startMs: 500, endMs: 9000, readyMs: 9000, ...state });
  transport.play();
  const after = (ms) => {
    now += ms;
    transport.advance();
    const { time, isPlaying } = transport.state.getState();
    return [time, isPlaying];
  };
  return { transport, after };
}

it.each([
  [{ speed: 0.1 }, [1010, true]],
  [{ speed: 64 }, [7400, true]],
  [{ isReversed: true, speed: 2 }, [800, true]],
  [{ isReversed: true, speed: 8 }, [500, false]],
  [{ time: 8950 }, [9000, false]],
  [{ time: 8950, isLooping: true }, [500, true]],
  [{ time: 550, isLooping: true, isReversed: true }, [9000, true]],
  [{ time: 9000 }, [600, true]],
  [{ readyMs: 1050 }, [1050, true]],
])('a tenth of a second with %j', (state, expected) => expect(playing(state).after(100)).toEqual(expected));

it('does not leap after the tab was hidden', () => expect(playing({}).after(60_000)).toEqual([2000, true]));

it('steps to whole ticks, and pauses', () => {
  const { transport, after } = playing({ time: 1020 });
  const times = [1, 1, -1, -1].map((direction) => transport.stepTick(direction) ?? after(100));
  expect(times).toEqual([1050, 1100, 1050, 1000].map((time) => [time, false]));
});

import { expose } from 'comlink';
import { ShaderWorker } from '../src/shaders/shader-worker';

expose(new ShaderWorker());

// Made by scripts/wasm.ts from src/files/xxh64.as.
const CODE = 'AGFzbQEAAAABDgNgAn9/AX9gAABgAX8AAwQDAAECBQQBAQEBBhUEfgFCAAt+AUIAC34BQgALfgFCAAsHIQQFYmVnaW4AAQNhZGQAAgZmaW5pc2gAAAZtZW1vcnkCAAruBQOSBAIBfwF+IAFBIE8EfiMAQgGJIwFCB4l8IwJCDIl8IwNCEol8IwBCz9bTvtLHq9lCfkIfiUKHla+vmLbem55/foVCh5Wvr5i23puef35CnaO16oOxjYr6AH0jAULP1tO+0ser2UJ+Qh+JQoeVr6+Ytt6bnn9+hUKHla+vmLbem55/fkKdo7Xqg7GNivoAfSMCQs/W077Sx6vZQn5CH4lCh5Wvr5i23puef36FQoeVr6+Ytt6bnn9+Qp2jteqDsY2K+gB9IwNCz9bTvtLHq9lCfkIfiUKHla+vmLbem55/foVCh5Wvr5i23puef35CnaO16oOxjYr6AH0FQsXP2bLx5brqJwsgAa18IQMgAEFgcSEBA0AgAUEIaiICIABNBEAgAyABKQMAQs/W077Sx6vZQn5CH4lCh5Wvr5i23puef36FQhuJQoeVr6+Ytt6bnn9+Qp2jteqDsY2K+gB9IQMgAiEBDAELCwNAIAFBBGoiAiAATQRAIAMgATUCAEKHla+vmLbem55/foVCF4lCz9bTvtLHq9lCfkL5893xmfaZqxZ8IQMgAiEBDAELCwNAIAAgAUsEQCADIAExAABCxc/ZsvHluuonfoVCC4lCh5Wvr5i23puef34hAyABQQFqIQEMAQsLIAMgA0IhiIVCz9bTvtLHq9lCfiIDIANCHYiFQvnz3fGZ9pmrFn4iAyADQiCIhacLLABC1uuC7ur9ifXgACQAQs/W077Sx6vZQiQBQgAkAkL56tDQ58mh5OEAJAMLqgEBAn8DQCABQSBqIgIgAE0EQCMAIAEpAwBCz9bTvtLHq9lCfnxCH4lCh5Wvr5i23puef34kACMBIAEpAwhCz9bTvtLHq9lCfnxCH4lCh5Wvr5i23puef34kASMCIAEpAxBCz9bTvtLHq9lCfnxCH4lCh5Wvr5i23puef34kAiMDIAEpAxhCz9bTvtLHq9lCfnxCH4lCh5Wvr5i23puef34kAyACIQEMAQsLCw==';

/** The exports of a new instance, or null where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate<Exports>(): Exports | null {
  try {
    const bytes = Uint8Array.from(atob(CODE), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
  } catch {
    return null;
  }
}

// The solver thread's entry point, bundled into one script. As a string it survives any bundler that the user's
// program passes through. scripts/build.ts replaces this module's contents with the real script.
export const THREAD_SOURCE: string = 'throw new Error("twintour must be built before it can start a thread.");';

import { fail } from '../errno.ts';
import type { Imports, Pointer } from '../memory.ts';
import { type EmscriptenProcess, systemCalls } from './process.ts';

const SOCKET_CALLS = 'accept4 bind connect getpeername getsockname getsockopt listen recvfrom recvmsg sendmsg sendto';
/** What a resolver says on a machine without a network. */
const EAI_AGAIN = -3;

/** Processes and the network. Each call fails, and the kernel notes that it was tried. */
export function unavailableCalls({ kernel }: EmscriptenProcess): Imports {
  const network =
    <Result>(result: () => Result) =>
    (): Result => {
      kernel.attempted.add('network');
      return result();
    };
  const notSocket = (descriptor: number): never => kernel.descriptors.get(descriptor) && fail('ENOTSOCK');
  return {
    ...systemCalls({
      ...Object.fromEntries(SOCKET_CALLS.split(' ').map((name) => [`__syscall_${name}`, notSocket])),
      __syscall_socket: network(() => fail('ENETDOWN')),
      /** Without a command, it asks whether there is a shell. */
      _emscripten_system(command: Pointer): number {
        if (!command) return 0;
        kernel.attempted.add('process');
        return fail('ENOSYS');
      },
    }),
    getaddrinfo: network(() => EAI_AGAIN),
    getnameinfo: network(() => EAI_AGAIN),
    _emscripten_lookup_name: network(() => 0),
  };
}

import type { SystemServices } from '../../sandbox/guest/types.ts';
import { fail } from '../errno.ts';
import { Directory, readFrom, Stream } from './nodes.ts';

/** `/dev/stdout` and its like: opening one opens whatever that descriptor is now. */
export class DescriptorAlias extends Stream {
  readonly descriptor: number;

  constructor(descriptor: number) {
    super('device', {});
    this.descriptor = descriptor;
  }
}

/** A new `/dev`. */
export function createDevices(services: SystemServices): Directory {
  const devices = new Directory(0o755);
  const zeros = (target: Uint8Array): number => target.fill(0).length;
  const random = (target: Uint8Array): number => readFrom(services.randomBytes(target.length), 0, target);
  devices.add('null', new Stream('device', {}));
  devices.add('zero', new Stream('device', { read: zeros }));
  devices.add('full', new Stream('device', { read: zeros, write: () => fail('ENOSPC') }));
  for (const name of ['random', 'urandom']) devices.add(name, new Stream('device', { read: random }));
  for (const [descriptor, name] of ['stdin', 'stdout', 'stderr'].entries()) {
    devices.add(name, new DescriptorAlias(descriptor));
  }
  return devices;
}

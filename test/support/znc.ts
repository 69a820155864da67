import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { Daemon, folderWith, unusedPort } from './daemon.ts';

export const ZNC_PASSWORD = 'bot/test:secret';

/** ZNC on loopback, which connects to the server as `nick`. */
export async function startZnc(serverPort: number, nick: string) {
  const port = await unusedPort();
  const config = `
    Version = 1.8.2
    ConnectDelay = 1
    ServerThrottle = 0
    <Listener clients>
      Host = 127.0.0.1
      Port = ${port}
      IPv6 = false
      AllowWeb = false
    </Listener>
    <User bot>
      Pass = plain#secret
      Nick = ${nick}
      Ident = sandcamel
      <Network test>
        FloodRate = -1
        Server = 127.0.0.1 ${serverPort}
      </Network>
    </User>
  `;
  const folder = folderWith();
  renameSync(folderWith({ 'znc.conf': config }), join(folder, 'configs'));
  const daemon = new Daemon(['/usr/bin/znc', '--foreground', '--datadir', folder], folder, port);
  await daemon.start();
  return Object.assign(daemon, { port });
}

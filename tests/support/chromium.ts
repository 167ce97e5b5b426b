import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';

/** Debian's Chromium, with no name but loopback resolving. */
export const launchChromium = () =>
  chromium.launch({
    executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    env: { ...process.env, LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8' },
  });

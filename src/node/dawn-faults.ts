// Why the package `webgpu` did not load. Its binaries ask more of the system than Node's do.

import { messageOf } from "../core/errors.js";

export interface System {
  platform: string;
  arch: string;
  /** Of the kernel. */
  release: string;
  /** Undefined where the C library is another, or none. */
  glibc: string | undefined;
}

const BUILT_FOR = /^(darwin-|(linux|win32)-(x64|arm64)$)/;
/** The kernel of macOS 26. */
const LEAST_DARWIN = 25;

export function thisSystem(): System {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const release = process.getBuiltinModule("node:os").release();
  return { platform: process.platform, arch: process.arch, release, glibc: header.glibcVersionRuntime };
}

/** The cause and the remedy. */
export function loadFaultOf(error: unknown, system: System): string {
  const reason = messageOf(error).split("\n")[0];
  const { code } = Object(error) as NodeJS.ErrnoException;
  if (code === "ERR_MODULE_NOT_FOUND")
    return `the optional package webgpu is not installed (${reason}). Install it with "npm install webgpu"`;
  return `the package webgpu is installed, but did not load (${reason}). ${remedyFor(code, reason, system)}`;
}

function remedyFor(code: string | undefined, reason: string, { platform, arch, release, glibc }: System): string {
  if (!BUILT_FOR.test(`${platform}-${arch}`))
    return `It has no build for ${platform} on ${arch}: use Linux, Windows or macOS, with a Node for x64 or arm64`;
  if (platform === "linux" && glibc === undefined)
    return "It needs glibc, and this system has another C library, as Alpine has: use Debian 12 or Ubuntu 22.04 or later";
  if (platform === "linux" && parseInt(glibc?.split(".")[1] ?? "") < 34)
    return `It needs glibc 2.34, and this system has ${glibc}: use Debian 12 or Ubuntu 22.04 or later`;
  if (/GLIBCXX_|CXXABI_|libstdc\+\+/.test(reason))
    return "It needs the libstdc++ of GCC 12 or later (GLIBCXX_3.4.30): install a newer one";
  if (platform === "darwin" && parseInt(release) < LEAST_DARWIN)
    return "It is built for macOS 26, and this one is older: upgrade macOS";
  // Windows words its errors in the user's language, and does not name the library that is missing.
  if (platform === "win32" && code === "ERR_DLOPEN_FAILED")
    return `It needs the Microsoft Visual C++ Redistributable for ${arch}: install the latest`;
  return "If one of its files is damaged or missing, delete node_modules/webgpu and install again";
}

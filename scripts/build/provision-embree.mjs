// Prints the prefix of a private Embree 4 and oneTBB. CMake calls this when the system has neither.
//
// Debian 12 packages only Embree 3. Debian 13's Embree 4 runs there once three symbols are supplied
// (cmake/embree-compat.cpp), so it is fetched from the machine's own apt mirror, checked against Debian's keys and
// unpacked into the user's cache. That needs no privileges and leaves the system as it was.
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from "node:fs";
import { realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { installAdvice } from "./advice.mjs";
import { BuildError, capture, distribution, main, root } from "./commands.mjs";

const packages = [
  ...["libembree4-4", "libembree-dev"].map((name) => `${name}/trixie`),
  ...["libtbb12", "libtbbmalloc2", "libtbb-dev", "patchelf"].map((name) => `${name}/bookworm`),
];
const embree = "libembree4.so.4";
const compat = "libembree-compat.so";
const compatSymbols = new Map([
  ["GLIBC_2.38", "__isoc23_strtol"],
  ["CXXABI_1.3.15", "__cxa_call_terminate"],
  ["GLIBCXX_3.4.32", "_ZSt21ios_base_library_initv"],
]);

function debianMirror() {
  const targets = capture("apt-get", ["indextargets", "--no-release-info", "--format", "$(RELEASE) $(REPO_URI)"]);
  const mirror = /^(?:bookworm|oldstable) (\S+)$/m.exec(targets)?.[1];
  if (mirror === undefined) throw new BuildError("apt lists no mirror of Debian 12.");
  return mirror;
}

/** @param {string} work a scratch folder, which gets the packages' files under `files/` */
function download(work) {
  for (const folder of ["lists/partial", "cache/archives/partial", "empty"]) {
    mkdirSync(join(work, folder), { recursive: true });
  }
  const source = `deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${debianMirror()}`;
  writeFileSync(join(work, "sources.list"), `${source} bookworm main\n${source} trixie main\n`);
  const privateState = [
    `Dir::State::lists=${work}/lists`,
    `Dir::Cache=${work}/cache`,
    `Dir::Etc::sourcelist=${work}/sources.list`,
    `Dir::Etc::sourceparts=${work}/empty`,
    "Acquire::Languages=none",
    "Acquire::Retries=3",
  ].flatMap((setting) => ["-o", setting]);
  capture("apt-get", [...privateState, "update", "--error-on=any"], work);
  capture("apt-get", [...privateState, "download", ...packages], work);
  for (const file of readdirSync(work).filter((name) => name.endsWith(".deb"))) {
    capture("dpkg-deb", ["-x", file, "files"], work);
  }
}

/**
 * Copies the headers and libraries, the latter under the names that the loader asks for.
 * @param {string} usr
 * @param {string} prefix
 */
function collect(usr, prefix) {
  cpSync(join(usr, "include"), join(prefix, "include"), { recursive: true });
  mkdirSync(join(prefix, "lib"));
  const libraries = join(usr, "lib", `${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu`);
  for (const name of [embree, "libtbb.so.12", "libtbbmalloc.so.2"]) {
    copyFileSync(realpathSync(join(libraries, name)), join(prefix, "lib", name));
  }
}

/**
 * Puts the compatibility library between Embree and the system's C and C++ libraries.
 * @param {string} work
 * @param {string} lib
 */
function adapt(work, lib) {
  const needed = capture("readelf", ["-V", embree], lib).matchAll(/Name: ((?:GLIBC|GLIBCXX|CXXABI)_\S+)/g);
  const versions = new Set([...compatSymbols.keys(), ...Array.from(needed, (match) => match[1])]);
  const script = Array.from(versions, (version) => {
    const symbol = compatSymbols.get(version);
    return `${version} { ${symbol === undefined ? "" : `global: ${symbol};`} };\n`;
  });
  writeFileSync(join(work, "versions.map"), script.join(""));
  const linking = [`-Wl,--version-script=${work}/versions.map`, `-Wl,-soname,${compat}`];
  const source = join(root, "cmake", "embree-compat.cpp");
  capture(process.env.CXX ?? "c++", ["-shared", "-fPIC", "-O2", source, ...linking, "-o", compat], lib);

  // patchelf 0.14 corrupts the file when these are combined in one call.
  const patchelf = join(work, "files/usr/bin/patchelf");
  capture(patchelf, ["--replace-needed", "libc.so.6", compat, embree], lib);
  capture(patchelf, ["--replace-needed", "libstdc++.so.6", compat, embree], lib);
  capture(patchelf, ["--set-rpath", "$ORIGIN", embree], lib);

  const report = capture("sh", ["-c", `ldd -r ./${embree} 2>&1`], lib);
  if (/undefined symbol|not found/.test(report)) throw new BuildError(`Debian 13's Embree does not load:\n${report}`);
}

/** @param {string} prefix */
function provision(prefix) {
  if (distribution().codename !== "bookworm") throw new BuildError("They can be fetched only on Debian 12.");
  console.error(`Fetching Embree 4 and oneTBB into ${prefix}`);
  mkdirSync(dirname(prefix), { recursive: true });
  const work = mkdtempSync(`${prefix}-partial-`);
  const staged = join(work, "prefix");
  try {
    download(work);
    collect(join(work, "files/usr"), staged);
    adapt(work, join(staged, "lib"));
    renameSync(staged, prefix);
  } catch (error) {
    // Another build may have got there first.
    if (!existsSync(prefix)) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

main(() => {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const prefix = join(cache, "rayfacet", `embree4-bookworm-${process.arch}`);
  try {
    if (!existsSync(prefix)) provision(prefix);
  } catch (error) {
    throw new BuildError(
      `Embree 4 and oneTBB were not found. ${error instanceof Error ? error.message : String(error)}\n` +
        `On this system: ${installAdvice().embree}.\n` +
        "Or unpack a release from https://github.com/RenderKit/embree and one of oneTBB, " +
        "and name their folders in CMAKE_PREFIX_PATH.",
    );
  }
  process.stdout.write(prefix);
});

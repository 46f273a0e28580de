import { describe, expect, it } from "vitest";
import { parseImage, readPartialImage } from "../../src/syntax/image.js";

const DIGEST = `sha256:${"ab".repeat(32)}`;

describe("parseImage", () => {
  it.each([
    ["redis", "docker.io", "library/redis", undefined, undefined],
    ["index.docker.io/redis:7", "docker.io", "library/redis", "7", undefined],
    ["acme/web__app:v1.2-RC", "docker.io", "acme/web__app", "v1.2-RC", undefined],
    ["localhost:5000/app", "localhost:5000", "app", undefined, undefined],
    ["[::1]:5000/app:1", "[::1]:5000", "app", "1", undefined],
    [`https://GHCR.io/a/b/c:1@${DIGEST}`, "ghcr.io", "a/b/c", "1", DIGEST],
  ])("reads %s", (text, registry, repository, tag, digest) => {
    expect(parseImage(text)).toMatchObject({ image: { registry, repository, tag, digest } });
  });

  it.each([
    ["", "", "no name"],
    ["acme/Web", "acme/Web", "lower case"],
    ["a.io/b//c", "b//c", "joined by"],
    ["a..io/b", "a..io", "host name"],
    ["redis:", ":", "tag"],
    ["redis:1+2", ":1+2", "tag"],
    ["redis@7", "@7", "digest"],
    ["docker://redis", "docker://", "cannot start"],
  ])("refuses %j", (text, place, cause) => {
    const result = parseImage(text);
    expect(result).toMatchObject({ ok: false, error: { message: expect.stringContaining(cause) } });
    expect(!result.ok && text.slice(result.error.start, result.error.end)).toBe(place);
  });

  it("knows Podman's transports and image IDs", () => {
    expect(parseImage("docker://redis", "podman")).toMatchObject({ image: { namesRegistry: false } });
    expect(parseImage("oci-archive:local/a.tar", "podman")).toMatchObject({ image: { kind: "local" } });
    expect(parseImage(DIGEST)).toMatchObject({ image: { kind: "local" } });
  });
});

describe("readPartialImage", () => {
  it.each([
    ["ghcr.io/acme/app:…", "ghcr.io/acme/app", "ghcr.io acme/app present unknown"],
    ["redis:…-alpine", "docker.io/library/redis", "docker.io library/redis present absent"],
    ["redis:7@sha256:…", "docker.io/library/redis", "docker.io library/redis 7 present"],
    ["ghcr.io/acme/…:latest", "ghcr.io/acme/", "ghcr.io present latest absent"],
    ["docker.io/re…", "docker.io/", "docker.io present unknown unknown"],
    ["registry.example:…", "", "present present unknown unknown"],
    ["ghcr.io…/app", "", "present present absent absent"],
    [`…@${DIGEST}`, "", `present present unknown ${DIGEST}`],
    [`…${DIGEST.slice(6)}`, "", "present present unknown unknown"],
  ])("tells registry, repository, tag and digest of %s", (text, namePrefix, parts) => {
    const image = readPartialImage(...text.split("…"));
    const told = [image.registry, image.repository, image.tag, image.digest].map((part) => part.value ?? part.state);
    expect([image.namePrefix, told.join(" ")]).toEqual([namePrefix, parts]);
  });
});

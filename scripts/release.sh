#!/usr/bin/env bash
# Builds a static archive for each platform, with the manual and the examples, and one of the playground's site.
# Usage: scripts/release.sh [VERSION [OS/ARCH ...]]
# The archives and their SHA256SUMS go to dist/, or to the folder that DIST names.
set -euo pipefail
cd "$(dirname "$0")/.."

version=${1:-$(git describe --tags --always --dirty)}
platforms=("${@:2}")
if [ ${#platforms[@]} = 0 ]; then
  platforms=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64)
fi
mkdir -p "${DIST:-dist}"
dist=$(cd "${DIST:-dist}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

archives=()
for platform in "${platforms[@]}"; do
  os=${platform%/*} arch=${platform#*/}
  name=ps0c-$version-$os-$arch
  mkdir "$stage/$name"
  CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -o "$stage/$name/" \
    -ldflags "-s -w -X github.com/ps0c/ps0c/internal/cli.release=$version" ./cmd/ps0c
  cp -R README.md LICENSE docs examples "$stage/$name"
  if [ "$os" = windows ]; then
    # Git writes the zip, so that the script needs no other tool.
    archives+=("$name.zip")
    (cd "$stage" && git init -q && git add -f "$name" && git archive -o "$dist/$name.zip" "$(git write-tree)" "$name")
  else
    archives+=("$name.tar.gz")
    tar -C "$stage" -czf "$dist/$name.tar.gz" "$name"
  fi
done

name=ps0c-$version-playground
go run ./cmd/playground -o "$stage/$name"
cp LICENSE "$stage/$name"
archives+=("$name.tar.gz")
tar -C "$stage" -czf "$dist/$name.tar.gz" "$name"

cd "$dist"
if command -v sha256sum >/dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee SHA256SUMS

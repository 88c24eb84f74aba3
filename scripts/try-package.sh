#!/usr/bin/env bash
# Packs the project, installs the tarball in an empty folder as a user would, generates from it and checks its types:
# once with the machine's Node, and once with the pinned one, where scripts must run in isolated-vm.
set -euo pipefail
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
tarball=$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -n 1)

try() (
  local node=$1 sandbox=$2 folder
  folder=$(mktemp -d -p "$scratch")
  mkdir "$folder/bin"
  ln -s "$(realpath "$node")" "$folder/bin/node"
  export PATH=$folder/bin:$PATH XMLSMITH_SANDBOX=$sandbox
  cd "$folder"
  echo '{"private": true}' > package.json
  npm install --loglevel=error "$tarball"
  cp -r node_modules/xmlsmith/examples .

  npx xmlsmith generate examples/orders.xsd -c examples/orders.profile.json -n 3 -s 1 -o out
  npx xmlsmith validate out --schema examples/orders.xsd
  grep -q 'ORD-000001' out/order_001.xml

  echo '{"rules": [{"xpath": "//sku", "strategy": "script", "config": {"code": "return `ABC-0000${index + 7}`"}}]}' > script.json
  npx xmlsmith generate examples/orders.xsd -c script.json -s 1 -o scripted.xml
  grep -q '<sku>ABC-00007</sku>' scripted.xml

  node --input-type=module -e "
    import {createGenerator} from 'xmlsmith'
    const generator = await createGenerator({source: 'examples/orders.xsd', profile: 'script.json', seed: 1})
    process.stdout.write(await generator.document(0))
    await generator.close()" | cmp - scripted.xml

  printf '%s\n' "export * as library from 'xmlsmith'" "export * as plugin from 'xmlsmith/plugin'" > typed.mts
  "$project/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target es2022 \
    --typeRoots "$project/node_modules/@types" --types node typed.mts
  echo "The package works on Node $(node --version)${sandbox:+ with $sandbox}."
)

try "$(command -v node)" ''
try "$project/node_modules/.bin/node" isolated-vm

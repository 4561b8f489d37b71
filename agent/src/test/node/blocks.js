// A node-opcua server whose setpoints behave as control blocks do, on loopback.
//
//   node blocks.js FOLDER
//
// It prints one JSON object a line: its port, each client write to a setpoint, and each block that
// sheds. The line {"set": NAME, "value": 1} moves a working setpoint as an operator would.
"use strict";
const net = require("node:net");
const path = require("node:path");
const readline = require("node:readline");
const ua = require("node-opcua");

const HOST = "127.0.0.1";
const say = (event) => console.log("event " + JSON.stringify(event));
const onGrid = (value, grid) => Math.round(value / grid) * grid;
const TWELVE_BITS = 100 / 4095;

// What each block does with a written value. `remote` is the access of a tag of its own for writes.
const BLOCKS = {
  twelveBits: { take: (block, value) => block.show(onGrid(value, TWELVE_BITS)) },
  tenths: { decimals: 1, take: (block, value) => block.show(onGrid(value, 0.1)) },
  tooCoarse: { decimals: 0, take: (block, value) => block.show(onGrid(value, 1)) },
  roundsLate: {
    take(block, value) {
      block.show(value);
      block.later(1000, () => block.show(onGrid(value, TWELVE_BITS)));
    },
  },
  ramps: {
    take: function ramp(block, value) {
      const left = value - block.value;
      block.show(Math.abs(left) <= 0.05 ? value : block.value + 0.05 * Math.sign(left));
      if (block.value !== value) block.later(100, () => ramp(block, value));
    },
  },
  showsLate: { take: (block, value) => block.later(5000, () => block.show(value)) },
  writeOnly: { start: 60, remote: "CurrentWrite", take: (block, value) => block.show(value) },
  pulsed: { remote: "CurrentRead | CurrentWrite", take: (block, value) => block.show(value) },
  sheds: {
    take(block, value) {
      block.show(value);
      block.later(4000, () => say({ shed: "sheds" }));
    },
  },
  clamps: {
    take(block, value) {
      block.show(Math.min(value, 21));
      return value > 21 ? ua.StatusCodes.GoodClamped : undefined;
    },
  },
};

async function freePort() {
  const probe = net.createServer();
  await new Promise((listening) => probe.listen(0, HOST, listening));
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  return port;
}

function addTag(parent, name, dataType, value, access) {
  const tag = parent.namespace.addVariable({
    componentOf: parent,
    browseName: name,
    nodeId: `s=${name}`,
    dataType,
    accessLevel: access,
    userAccessLevel: access,
  });
  tag.setValueFromSource({ dataType, value });
  return tag;
}

function addBlock(parent, name, { take, start = 20, remote, decimals }) {
  const working = addTag(parent, name, "Float", start, remote ? "CurrentRead" : "CurrentRead | CurrentWrite");
  const written = remote ? addTag(parent, `${name}.RSP`, "Float", 0, remote) : working;
  if (decimals !== undefined) {
    parent.namespace.addVariable({
      propertyOf: working,
      typeDefinition: "PropertyType",
      browseName: { name: "ValuePrecision", namespaceIndex: 0 },
      dataType: "Double",
    }).setValueFromSource({ dataType: "Double", value: decimals });
  }
  let timer;
  const block = {
    value: start,
    show(value) {
      block.value = value;
      working.setValueFromSource({ dataType: "Float", value });
    },
    later(millis, action) {
      clearTimeout(timer);
      timer = setTimeout(action, millis);
    },
  };
  // The written tag never keeps the value itself, so a remote one reads 0 as a pulsed tag does.
  written.writeValue = (context, dataValue, indexRange, done) => {
    const value = dataValue.value.value;
    say({ write: name, value });
    done(null, take(block, value) ?? ua.StatusCodes.Good);
  };
  return block;
}

async function main() {
  const certificates = (name) => new ua.OPCUACertificateManager({ rootFolder: path.join(process.argv[2], name) });
  const port = await freePort();
  const server = new ua.OPCUAServer({
    host: HOST,
    hostname: HOST,
    port,
    serverCertificateManager: certificates("applications"),
    userCertificateManager: certificates("users"),
    securityModes: [ua.MessageSecurityMode.None],
    securityPolicies: [ua.SecurityPolicy.None],
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  const plant = space
    .registerNamespace("urn:works")
    .addObject({ organizedBy: space.rootFolder.objects, browseName: "Blocks" });
  addTag(plant, "Permit", "Boolean", true, "CurrentRead");
  const blocks = new Map(Object.entries(BLOCKS).map(([name, spec]) => [name, addBlock(plant, name, spec)]));
  await server.start();
  say({ port });

  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { set, value } = JSON.parse(line);
    blocks.get(set).show(value);
  }
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

// Two node-opcua servers on loopback in front of one small plant, as slow as small PLCs are.
//
//   node slow-pair.js FOLDER
//
// Each takes 6 s to create a session, has a tag whose reads take 6 s, and calls itself WINCC_SRV01.
// It prints their ports and certificates, then each write. It reads {member, level} and
// {demand} commands, one a line, and ends with its input.
"use strict";
const dns = require("node:dns");
const net = require("node:net");
const path = require("node:path");
const readline = require("node:readline");
const ua = require("node-opcua");

const HOST = "127.0.0.1";
const NAME = "WINCC_SRV01";
const SLOW_MILLIS = 6000;
const say = (event) => console.log("event " + JSON.stringify(event));
const plant = { Demand: 30, Permit: 1, Beat: 0, X: 20, Y: 20 };
const levels = [255, 255];

// The name is only advertised, and must never be looked up.
const lookup = dns.lookup;
dns.lookup = (name, ...rest) => lookup(HOST, ...rest);

async function freePort() {
  const probe = net.createServer();
  await new Promise((listening) => probe.listen(0, HOST, listening));
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  return port;
}

class SlowServer extends ua.OPCUAServer {
  async _on_CreateSessionRequest(message, channel) {
    await new Promise((waited) => setTimeout(waited, SLOW_MILLIS));
    return super._on_CreateSessionRequest(message, channel);
  }
}

async function start(member) {
  const port = await freePort();
  const certificates = (name) =>
    new ua.OPCUACertificateManager({
      rootFolder: path.join(process.argv[2], name + member),
      automaticallyAcceptUnknownCertificate: true,
    });
  const server = new SlowServer({
    host: HOST,
    hostname: NAME,
    alternateHostname: [NAME],
    port,
    serverCertificateManager: certificates("applications"),
    userCertificateManager: certificates("users"),
    securityModes: [ua.MessageSecurityMode.SignAndEncrypt],
    securityPolicies: [ua.SecurityPolicy.Basic256Sha256],
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  space
    .findNode("i=2267")
    .bindVariable({ get: () => new ua.Variant({ dataType: "Byte", value: levels[member - 1] }) }, true);
  const namespace = space.registerNamespace("urn:works");
  const add = (name, value) =>
    namespace.addVariable({
      organizedBy: space.rootFolder.objects,
      browseName: name,
      nodeId: `s=${name}`,
      dataType: "Double",
      minimumSamplingInterval: 100,
      value,
    });
  for (const name of Object.keys(plant)) {
    add(name, {
      get: () => new ua.Variant({ dataType: "Double", value: plant[name] }),
      set: ({ value }) => {
        plant[name] = value;
        say({ write: name, value, member });
        return ua.StatusCodes.Good;
      },
    });
  }
  add("Slow", {
    refreshFunc: (answer) =>
      setTimeout(
        () => answer(null, new ua.DataValue({ value: { dataType: "Double", value: 50 } })),
        SLOW_MILLIS,
      ),
  });
  await server.start();
  say({ port, certificate: server.certificateFile, url: server.getEndpointUrl() });
}

async function main() {
  await start(1);
  await start(2);
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { member, level, demand } = JSON.parse(line);
    if (member) {
      levels[member - 1] = level;
    } else {
      plant.Demand = demand;
    }
  }
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

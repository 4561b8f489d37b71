// A node-opcua server with a cobalt plant's tags, on loopback. It shares no code with the agent.
//
//   node server.js FOLDER
//
// It prints one JSON object a line: its port, then each session and each client write. It reads
// commands in the same form (see `obey`), and ends with its input. FOLDER holds its certificates.
// It trusts no client's until it is told to.
"use strict";
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const readline = require("node:readline");
const ua = require("node-opcua");

const HOST = "127.0.0.1";
const folder = process.argv[2];
const say = (event) => console.log("event " + JSON.stringify(event));

// Name, node id, type, first value, writable, unit.
const TAGS = [
  ["Flow", "s=FT101", "Float", 250, false, "m³/h"],
  ["Temperature", "i=1002", "Double", 72, false, "°C"],
  ["InletCobalt", "g=09087e75-8e5e-499b-954f-f2a9603db28a", "Double", 6.3, false],
  ["Permit", 's="DB1"."Permit"', "Boolean", true, false],
  ["Heartbeat", "s=Heartbeat", "Int16", 0, true],
  ["InControl", "s=InControl", "Boolean", false, true],
  ["AdviceId", "s=AdviceId", "UInt32", 0, true],
  ["Accept", "s=Accept", "UInt32", 0, true],
  ["Zinc1", "b=emluYzE=", "Double", 0, true],
  ...[-585, -600, -630, -620].flatMap((orp, i) => [
    [`Setpoint${i + 1}`, `s=AIC10${i + 1}.SP`, "Float", orp, true, "mV"],
    [`Advice${i + 1}`, `s=AIC10${i + 1}.Advice`, "Float", 0, true, "mV"],
  ]),
];

async function freePort() {
  const probe = net.createServer();
  await new Promise((listening) => probe.listen(0, HOST, listening));
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  return port;
}

function addTag(parent, [browseName, id, dataType, value, writable, unit]) {
  const namespace = parent.namespace;
  const access = writable ? "CurrentRead | CurrentWrite" : "CurrentRead";
  const options = {
    componentOf: parent,
    browseName,
    nodeId: `ns=${namespace.index};${id}`,
    dataType,
    accessLevel: access,
    userAccessLevel: access,
  };
  const tag = unit
    ? namespace.addAnalogDataItem({
        ...options,
        engineeringUnitsRange: { low: -1000, high: 1000 },
        engineeringUnits: { displayName: unit },
      })
    : namespace.addVariable(options);
  tag.setValueFromSource({ dataType, value });
  return { tag, dataType };
}

function report(server, tags) {
  server.on("session_activated", (session, token) =>
    say({
      policy: session.channel.securityPolicy.split("#")[1],
      mode: ua.MessageSecurityMode[session.channel.securityMode],
      login: token.schema.name,
    }),
  );
  server.on("request", (request) => {
    for (const { nodeId, value } of request.nodesToWrite ?? []) {
      const name = [...tags].find(([, { tag }]) => ua.sameNodeId(tag.nodeId, nodeId))?.[0];
      say({
        write: name ?? nodeId.toString(),
        value: value.value.value,
        bare: !value.sourceTimestamp && !value.serverTimestamp,
      });
    }
  });
}

async function obey({ set, replace, type, value, trust, among }, plant, tags, stores) {
  if (trust) {
    await stores[among].trustCertificate(fs.readFileSync(trust));
  } else if (replace) {
    const [, id, , , writable] = TAGS.find(([name]) => name === replace);
    plant.addressSpace.deleteNode(tags.get(replace).tag);
    tags.set(replace, addTag(plant, [replace, id, type, value, writable]));
  } else {
    const { tag, dataType } = tags.get(set);
    tag.setValueFromSource({ dataType, value });
  }
}

async function main() {
  const certificates = (name) =>
    new ua.OPCUACertificateManager({
      rootFolder: path.join(folder, name),
      automaticallyAcceptUnknownCertificate: false,
    });
  const stores = { applications: certificates("applications"), users: certificates("users") };
  const port = await freePort();
  const server = new ua.OPCUAServer({
    host: HOST,
    hostname: HOST,
    alternateHostname: [HOST],
    port,
    resourcePath: "/UA/Works",
    serverCertificateManager: stores.applications,
    userCertificateManager: stores.users,
    securityModes: [ua.MessageSecurityMode.None, ua.MessageSecurityMode.SignAndEncrypt],
    securityPolicies: ["None", "Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"].map(
      (name) => ua.SecurityPolicy[name],
    ),
    userManager: { isValidUser: (name, password) => name === "agent" && password === "zinc-dust-42" },
    serverCapabilities: {
      operationLimits: {
        maxNodesPerRead: 10,
        maxNodesPerWrite: 3,
        maxNodesPerBrowse: 5,
        maxMonitoredItemsPerCall: 4,
      },
    },
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  const plant = space
    .registerNamespace("urn:works")
    .addObject({ organizedBy: space.rootFolder.objects, browseName: "Cobalt" });
  const tags = new Map(TAGS.map((spec) => [spec[0], addTag(plant, spec)]));
  report(server, tags);
  await server.start();
  say({ port, certificate: server.certificateFile });

  for await (const line of readline.createInterface({ input: process.stdin })) {
    await obey(JSON.parse(line), plant, tags, stores);
    say({ done: line });
  }
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

// Several node-opcua servers on loopback, each with one kind of protection and one setpoint.
//
//   node old-security.js FOLDER OFFERS
//
// OFFERS is a JSON list of {name, policies, mode, tokenLifetime}. A server shows FOLDER/NAME.pem,
// whose key is FOLDER/NAME.key. It prints its port, then each session and each write,
// one JSON object a line. All of them end with the input.
"use strict";
const net = require("node:net");
const path = require("node:path");
const ua = require("node-opcua");

const HOST = "127.0.0.1";
const folder = process.argv[2];
const say = (event) => console.log("event " + JSON.stringify(event));

async function freePort() {
  const probe = net.createServer();
  await new Promise((listening) => probe.listen(0, HOST, listening));
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  return port;
}

async function serve({ name, policies, mode, tokenLifetime }, certificates) {
  const port = await freePort();
  const server = new ua.OPCUAServer({
    host: HOST,
    hostname: HOST,
    port,
    serverInfo: { applicationUri: "urn:works:server" },
    certificateFile: path.join(folder, name + ".pem"),
    privateKeyFile: path.join(folder, name + ".key"),
    serverCertificateManager: certificates,
    userCertificateManager: certificates,
    securityModes: [ua.MessageSecurityMode[mode]],
    securityPolicies: policies.map((policy) => ua.SecurityPolicy[policy]),
    defaultSecureTokenLifetime: tokenLifetime,
    userManager: { isValidUser: (user, password) => user === "agent" && password === "zinc-dust-42" },
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  space
    .registerNamespace("urn:works")
    .addVariable({
      organizedBy: space.rootFolder.objects,
      browseName: "Setpoint",
      nodeId: "s=Setpoint",
      dataType: "Double",
    })
    .setValueFromSource({ dataType: "Double", value: 0 });
  server.on("session_activated", ({ channel }, token) => {
    const policy = channel.securityPolicy.split("#")[1];
    say({
      name,
      session: `${policy} ${ua.MessageSecurityMode[channel.securityMode]}`,
      passwordEncrypted: Boolean(token.encryptionAlgorithm),
    });
  });
  // A request's header names the channel's token, which changes at each renewal.
  server.on("newChannel", (channel) =>
    channel.on("message", ({ request, securityHeader }) => {
      for (const { value } of request.nodesToWrite ?? []) {
        say({ name, write: value.value.value, policy: channel.securityPolicy, token: securityHeader.tokenId });
      }
    }),
  );
  await server.start();
  say({ name, port });
}

async function main() {
  const certificates = new ua.OPCUACertificateManager({
    rootFolder: path.join(folder, "pki"),
    automaticallyAcceptUnknownCertificate: true,
  });
  for (const offer of JSON.parse(process.argv[3])) {
    await serve(offer, certificates);
  }
  await new Promise((ended) => process.stdin.on("end", ended).resume());
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

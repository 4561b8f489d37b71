// A node-opcua client that browses, subscribes to and writes the simulator under each policy.
//
//   node client.js FOLDER ENDPOINT USER PASSWORD POLICY...
//
// It prints one JSON object for each policy, with what it found.
"use strict";
const ua = require("node-opcua");

const [folder, endpoint, userName, password, ...policies] = process.argv.slice(2);
const SETPOINT = "Cobalt.R1.OrpSetpoint";
const attributeId = ua.AttributeIds.Value;

async function variablesBelow(session, nodeId, found = new Map()) {
  const { references } = await ua.browseAll(session, {
    nodeId,
    referenceTypeId: "HierarchicalReferences",
    includeSubtypes: true,
    browseDirection: ua.BrowseDirection.Forward,
    resultMask: 63,
  });
  for (const child of references.filter((reference) => reference.nodeId.namespace !== 0)) {
    if (child.nodeClass === ua.NodeClass.Variable) {
      found.set(child.nodeId.value, child.nodeId);
    } else {
      await variablesBelow(session, child.nodeId, found);
    }
  }
  return found;
}

async function writeAndHear(session, nodeId, value) {
  const subscription = await session.createSubscription2({
    requestedPublishingInterval: 100,
    requestedMaxKeepAliveCount: 10,
    requestedLifetimeCount: 300,
    publishingEnabled: true,
  });
  const item = ua.ClientMonitoredItem.create(
    subscription,
    { nodeId, attributeId },
    { samplingInterval: 100, queueSize: 1 },
    ua.TimestampsToReturn.Both,
  );
  const next = () => new Promise((heard) => item.once("changed", (data) => heard(data.value.value)));
  const write = async (dataType) =>
    (await session.write({ nodeId, attributeId, value: { value: { dataType, value } } })).name;
  const before = await next();
  const change = next();
  const asDouble = await write("Double");
  const asFloat = await write("Float");
  return { before, asDouble, asFloat, after: await change };
}

async function visit(policy, value, clientCertificateManager) {
  const client = ua.OPCUAClient.create({
    clientCertificateManager,
    securityPolicy: ua.SecurityPolicy[policy],
    securityMode: ua.MessageSecurityMode[policy === "None" ? "None" : "SignAndEncrypt"],
    connectionStrategy: { maxRetry: 0 },
  });
  await client.connect(endpoint);
  const session = await client.createSession({ type: ua.UserTokenType.UserName, userName, password });
  const tags = await variablesBelow(session, "ObjectsFolder");
  const nodeId = tags.get(SETPOINT);
  const { engineeringUnits } = await ua.readUAAnalogItem(session, nodeId);
  const outcome = await writeAndHear(session, nodeId, value);
  await session.close(true);
  await client.disconnect();
  return { policy, tags: [...tags.keys()], unit: engineeringUnits.displayName.text, ...outcome };
}

async function main() {
  const certificates = new ua.OPCUACertificateManager({
    rootFolder: folder,
    automaticallyAcceptUnknownCertificate: true,
  });
  for (const [i, policy] of policies.entries()) {
    console.log("event " + JSON.stringify(await visit(policy, -551 - i, certificates)));
  }
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);

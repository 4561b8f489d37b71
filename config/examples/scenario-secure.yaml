# yaml-language-server: $schema=../schemas/scenario.schema.json
# SIMULATOR_PASSWORD=... plant-agent simulate config/examples/scenario-secure.yaml
# SignAndEncrypt only, with a login, and a certificate that stays the same from run to run.
security:
  policies: [Basic256Sha256, Aes128_Sha256_RsaOaep, Aes256_Sha256_RsaPss]
  folder: data/simulator
  users:
    agent:
      password: ${SIMULATOR_PASSWORD}

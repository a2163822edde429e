// Where review gets its sound and labels: the server, which reads the files as they are now.

const chunkOf = (row, chunk) => remember(`${row.sound} ${chunk}`, async () =>
  new Float32Array(await (await ask("sound", { key: row.sound, chunk })).arrayBuffer()));
const labelsOf = (row) => askJson("labels", { key: row.details });

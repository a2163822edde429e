// Where a report gets its sound and labels: the scripts in report/.

const awaited = new Map();

/** Each script in report/ calls this. */
function receive(name, payload) {
  awaited.get(name)?.(payload);
}

/** What report/NAME.js holds, after `convert`. */
function load(name, convert = (payload) => payload) {
  return remember(name, () => new Promise((resolve, reject) => {
    const script = make("script", { src: `report/${name}.js` });
    awaited.set(name, (payload) => resolve(convert(payload)));
    script.onload = script.onerror = () => {
      script.remove();
      reject(new Error("The folder report/ is missing or incomplete. Keep it beside this page."));
    };
    document.head.append(script);
  }));
}

const MU_LAW = Float32Array.from({ length: 256 }, (_, byte) => {
  const level = byte > 127 ? byte - 256 : byte;
  return (Math.sign(level) * (256 ** (Math.abs(level) / 127) - 1)) / 255;
});

function decodeChunk(text) {
  const bytes = atob(text);
  const samples = new Float32Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) samples[i] = MU_LAW[bytes.charCodeAt(i)];
  return samples;
}

const chunkOf = (row, number) => load(`${row.sound}-${number}`, decodeChunk);
const labelsOf = async (row) => (await load(row.details))[row.place];

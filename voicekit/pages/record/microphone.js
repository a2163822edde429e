// The microphone, with all of the browser's processing off.

const PROCESSING = ["autoGainControl", "noiseSuppression", "echoCancellation"];

const peakOf = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const decibels = (level) => 20 * Math.log10(level + 1e-9);

/** `onBlock` is given the channels of each block of samples. */
async function openMicrophone(onBlock, onEnded) {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: Object.fromEntries(PROCESSING.map((name) => [name, false])) });
  const [track] = stream.getAudioTracks();
  const settings = track.getSettings();
  // At the microphone's own rate, so that nothing is resampled.
  const context = new AudioContext({ sampleRate: settings.sampleRate });
  await context.audioWorklet.addModule("capture.js");
  const capture = new AudioWorkletNode(context, "capture", { numberOfOutputs: 0 });
  capture.port.onmessage = ({ data }) => onBlock(data);
  const source = context.createMediaStreamSource(stream);
  source.connect(capture);
  track.onended = () => context.close().then(onEnded);
  return { source, name: track.label, rate: context.sampleRate, processing: PROCESSING.filter((name) => settings[name]) };
}

/** The loudest channel whole. Mixing in a dead one would halve the level, and hide clipping. */
function loudestChannel(blocks) {
  const channels = blocks[0].map((_, channel) => {
    const samples = new Float32Array(blocks.reduce((sum, block) => sum + block[0].length, 0));
    let filled = 0;
    for (const block of blocks) {
      samples.set(block[channel] ?? block[0], filled);
      filled += block[0].length;
    }
    return samples;
  });
  return channels.reduce((best, samples) => (peakOf(samples) > peakOf(best) ? samples : best));
}

/** A floating-point WAV file, for a take that the server could not save. */
function wavFile(samples, rate) {
  const words = (...values) => Uint32Array.from(values);
  const format = [words(16), Uint16Array.of(3, 1), words(rate, 4 * rate), Uint16Array.of(4, 32)];
  return new Blob(["RIFF", words(36 + samples.byteLength), "WAVEfmt ", ...format, "data", words(samples.byteLength), samples], { type: "audio/wav" });
}

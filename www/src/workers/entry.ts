// A worker's first message is the compiled core.
import * as core from "../../pkg/full/ifs_playground";
import { type Frame, type Order, perform, Service } from "./service";

const service = new Service(core);

self.onmessage = ({ data }: MessageEvent<Order | WebAssembly.Module>) => {
  if (data instanceof WebAssembly.Module) {
    core.initSync({ module: data });
    return;
  }
  const answer = perform(service, data as Order);
  const pixels = "value" in answer ? (answer.value as Frame | undefined)?.rgba : undefined;
  self.postMessage(answer, { transfer: pixels ? [pixels.buffer] : [] });
};

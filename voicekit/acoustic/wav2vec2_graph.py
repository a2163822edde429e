"""The layers of wav2vec2 (Baevski et al. 2020) as an ONNX graph."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from onnx import TensorProto, helper, numpy_helper

from voicekit.acoustic.arrays import Floats


class _Graph:
    """Each method adds a step, and gives the name of its result."""

    def __init__(self, weights: Callable[[str], Floats]) -> None:
        self.weights = weights
        self.nodes: list[Any] = []
        self.constants: dict[str, Any] = {}

    def add(self, operator: str, *inputs: Any, **attributes: Any) -> str:
        """An input is an earlier result, or an array."""
        names = []
        for given in inputs:
            names.append(given if isinstance(given, str) else f"c{len(self.constants)}")
            if not isinstance(given, str):
                self.constants[names[-1]] = np.asarray(given, order="C")
        result = f"n{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [result], **attributes))
        return result

    def affine(self, name: str) -> tuple[Floats, Floats]:
        return self.weights(f"{name}.weight"), self.weights(f"{name}.bias")

    def linear(self, x: str, name: str) -> str:
        weight, bias = self.affine(name)
        return self.add("Add", self.add("MatMul", x, weight.T), bias)

    def norm(self, x: str, name: str) -> str:
        return self.add("LayerNormalization", x, *self.affine(name))

    def flipped(self, x: str) -> str:
        """Convolutions want time last, and everything else wants it first."""
        return self.add("Transpose", x, perm=[0, 2, 1])

    def convolutions(self, x: str, strides: Sequence[int]) -> str:
        for number, stride in enumerate(strides):
            name = f"feature_extractor.conv_layers.{number}"
            x = self.add("Conv", x, self.weights(f"{name}.conv.weight"), strides=[stride])
            if number == 0:
                x = self.add("InstanceNormalization", x, *self.affine(f"{name}.layer_norm"))
            x = self.add("Gelu", x)
        x = self.norm(self.flipped(x), "feature_projection.layer_norm")
        return self.linear(x, "feature_projection.projection")

    def positioned(self, x: str, groups: int) -> str:
        name = "encoder.pos_conv_embed.conv"
        size, direction = self.weights(f"{name}.weight_g"), self.weights(f"{name}.weight_v")
        weight = size * direction / np.linalg.norm(direction, axis=(0, 1), keepdims=True)
        half, bias = weight.shape[2] // 2, self.weights(f"{name}.bias")
        place = self.add("Conv", self.flipped(x), weight, bias, group=groups, pads=[half, half - 1])
        x = self.add("Add", x, self.flipped(self.add("Gelu", place)))
        return self.norm(x, "encoder.layer_norm")

    def transformer(self, x: str, name: str, heads: int, size: int) -> str:
        def split(part: str, order: list[int]) -> str:
            projected = self.linear(x, f"{name}.attention.{part}_proj")
            shape = np.array([1, -1, heads, size // heads], np.int64)
            return self.add("Transpose", self.add("Reshape", projected, shape), perm=order)

        likeness = self.add("MatMul", split("q", [0, 2, 1, 3]), split("k", [0, 2, 3, 1]))
        shares = self.add("Softmax", self.add("Mul", likeness, np.float32((size // heads) ** -0.5)))
        mixed = self.add("MatMul", shares, split("v", [0, 2, 1, 3]))
        mixed = self.add("Transpose", mixed, perm=[0, 2, 1, 3])
        mixed = self.add("Reshape", mixed, np.array([1, -1, size], np.int64))
        x = self.add("Add", x, self.linear(mixed, f"{name}.attention.out_proj"))
        x = self.norm(x, f"{name}.layer_norm")
        wide = self.add("Gelu", self.linear(x, f"{name}.feed_forward.intermediate_dense"))
        x = self.add("Add", x, self.linear(wide, f"{name}.feed_forward.output_dense"))
        return self.norm(x, f"{name}.final_layer_norm")


def _outside(name: str, array: Floats) -> TensorProto:
    tensor = TensorProto(name=name, dims=array.shape, data_type=TensorProto.FLOAT)
    tensor.data_location = TensorProto.EXTERNAL
    tensor.external_data.add(key="location", value=name)
    return tensor


def build(
    weights: Callable[[str], Floats], config: Mapping[str, Any], layers: Sequence[int]
) -> tuple[bytes, dict[str, Floats]]:
    """From `samples` to the outputs of these transformer layers, side by side.

    The large weights come beside the graph, since copying them through it takes seconds.
    """
    graph = _Graph(weights)
    x = graph.convolutions("samples", config["conv_stride"])
    outputs = [graph.positioned(x, config["num_conv_pos_embedding_groups"])]
    shape = config["num_attention_heads"], config["hidden_size"]
    for number in range(max(layers)):
        outputs.append(graph.transformer(outputs[-1], f"encoder.layers.{number}", *shape))
    joined = graph.add("Concat", *(outputs[number] for number in layers), axis=2)
    given = helper.make_tensor_value_info("samples", TensorProto.FLOAT, [1, 1, "samples"])
    result = helper.make_tensor_value_info(joined, TensorProto.FLOAT, [1, "frames", "size"])
    large = {name: array for name, array in graph.constants.items() if array.ndim > 1}
    constants = [
        _outside(n, a) if n in large else numpy_helper.from_array(a, n)
        for n, a in graph.constants.items()
    ]
    whole = helper.make_graph(graph.nodes, "wav2vec2", [given], [result], constants)
    model = helper.make_model(whole, opset_imports=[helper.make_opsetid("", 20)], ir_version=9)
    return bytes(model.SerializeToString()), large

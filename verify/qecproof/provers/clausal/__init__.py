"""Finding a model of a Boolean formula, or a proof that it has none."""

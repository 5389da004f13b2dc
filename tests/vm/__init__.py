"""A virtual machine with a stock kernel, for what namespaces cannot do: radios and sleep."""

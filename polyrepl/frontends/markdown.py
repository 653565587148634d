"""The transcript in a Markdown page."""

from polyrepl.errors import Source, UnreadableFileError

FENCE_NAME = "polyrepl"


def is_markdown(source: Source) -> bool:
    return source.name.lower().endswith((".md", ".markdown"))


def fenced_transcript(page: Source) -> Source:
    """The page with all but its polyrepl fences blanked, so that line numbers hold."""
    from markdown_it import MarkdownIt

    lines: list[str] = []
    for token in MarkdownIt().parse(page.text):
        if token.type == "fence" and token.info.split()[:1] == [FENCE_NAME] and token.map:
            lines += [""] * (token.map[0] + 1 - len(lines))
            lines += token.content.removesuffix("\n").split("\n")
    if not lines:
        raise UnreadableFileError(f"{page.name} has no ```{FENCE_NAME} fence")
    return Source(page.name, "\n".join(lines))

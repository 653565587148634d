"""Writes docs/reference/ from the declarations of the built-ins. `make docs` runs it."""

from pathlib import Path

from polyrepl.library.catalogue import TOPICS, Topic, load_topic
from polyrepl.library.declare import Constant, Declaration

FOLDER = Path(__file__).parent / "reference"
_NOTICE = "<!-- `make docs` writes this page from the declarations. -->"


def _escaped(prose: str) -> str:
    """Help is plain text, in which `*` multiplies. Only its code spans are Markdown."""
    parts = prose.split("`")
    parts[::2] = [
        p.replace("\\", "\\\\").replace("*", "\\*").replace("<", "\\<") for p in parts[::2]
    ]
    return "`".join(parts)


def _section(entry: Declaration | Constant) -> str:
    parts = [f"## {entry.name}", _escaped(entry.summary)]
    if isinstance(entry, Declaration):
        forms = " · ".join(f"`{form}`" for form in entry.forms)
        parts += [forms, _escaped(entry.details)]
        parts.append("\n".join(["```", *(f"--> {line}" for line in entry.examples), "```"]))
        for label, names in (("Also named", entry.aliases), ("See also", entry.see)):
            if names:
                parts.append(f"{label} {', '.join(f'`{name}`' for name in names)}.")
    return "\n\n".join(filter(None, parts))


def _entries(topic: Topic) -> list[Declaration | Constant]:
    own = [entry for name, entry in topic.entries.items() if name == entry.name]
    return sorted(own, key=lambda entry: (entry.name.lower(), entry.name))


def pages() -> dict[str, str]:
    """Each page's text, by its file name."""
    texts = {}
    index = [_NOTICE, "# Function reference", "At the prompt, `help NAME` shows the same text."]
    for topic in map(load_topic, TOPICS):
        sections = map(_section, _entries(topic))
        texts[f"{topic.name}.md"] = "\n\n".join([_NOTICE, f"# {topic.title}", *sections]) + "\n"
        index.append(f"## [{topic.title}]({topic.name}.md)")
        index.append(" ".join(f"`{name}`" for name in sorted(topic.entries, key=str.lower)))
    return texts | {"README.md": "\n\n".join(index) + "\n"}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, text in pages().items():
        (FOLDER / name).write_text(text, encoding="utf-8")

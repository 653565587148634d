"""What Enter, Tab and a paste do at the prompt."""

from itertools import islice

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys

from polyrepl.dialect import Dialect
from polyrepl.frontends.terminal.pasting import Paste, is_input_waiting
from polyrepl.settings import Settings
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.tokens import (
    BLOCK_DIVIDERS,
    CLOSERS,
    LEVEL_ENDS,
    LEVEL_STARTS,
)
from polyrepl.syntax.transcripts import is_unfinished, starts_with_prompt

_INDENT = "  "


def indentation(before: str, line: str, dialect: Dialect) -> str:
    """For a line that follows the text `before`: a step for each line that left something open."""
    tokens = scan(before, dialect)
    open_lines: list[int] = []
    for token in tokens:
        if token.type in LEVEL_STARTS:
            open_lines.append(before.rfind("\n", 0, token.start))
        elif token.type in LEVEL_ENDS:
            del open_lines[-1:]
    depth = len(set(open_lines)) + any(token.type == "CONTINUATION" for token in tokens[-1:])
    first = scan(line, dialect)[:1]
    return _INDENT * (depth - any(token.type in BLOCK_DIVIDERS | CLOSERS for token in first))


def _align_line(buffer: Buffer, dialect: Dialect) -> None:
    """Move an `else` or `end` that was typed at the body's depth back under its opening."""
    document = buffer.document
    line = document.current_line_before_cursor
    before = document.text_before_cursor.removesuffix(line)
    if before and line.strip():
        aligned = before + indentation(before, line, dialect) + line.lstrip()
        buffer.document = Document(aligned + document.text_after_cursor, len(aligned))


def _enter(event: KeyPressEvent, paste: Paste, dialect: Dialect) -> None:
    buffer = event.current_buffer
    if buffer.complete_state and buffer.complete_state.current_completion:
        buffer.complete_state = None
        return
    # A terminal that does not mark a paste sends it as keys, all at once.
    if starts_with_prompt(buffer.text):
        if event.key_processor.input_queue or is_input_waiting():
            buffer.insert_text("\n")
            return
        buffer.document = Document(paste.stripped(buffer.text, dialect))
    _align_line(buffer, dialect)
    document = buffer.document
    has_lines_below = bool(document.text_after_cursor.partition("\n")[2].strip())
    if has_lines_below or is_unfinished(buffer.text, dialect):
        before = document.text_before_cursor + "\n"
        buffer.insert_text("\n" + indentation(before, document.current_line_after_cursor, dialect))
    else:
        buffer.document = Document(paste.first_entry(buffer.text))
        buffer.validate_and_handle()


def _complete(buffer: Buffer) -> None:
    """A sole completion goes in at once. The menu is made later, and the next key would drop it."""
    found = list(islice(buffer.completer.get_completions(buffer.document, CompleteEvent()), 2))
    if len(found) == 1:
        buffer.apply_completion(found[0])
    else:
        buffer.start_completion(insert_common_part=True)


def prompt_keys(settings: Settings, paste: Paste) -> KeyBindings:
    keys = KeyBindings()
    editing = has_focus(DEFAULT_BUFFER)

    @keys.add("enter", filter=editing)
    def run_or_continue(event: KeyPressEvent) -> None:
        _enter(event, paste, settings.dialect)

    @keys.add("escape", "enter", filter=editing)
    def run_now(event: KeyPressEvent) -> None:
        event.current_buffer.validate_and_handle()

    @keys.add("tab", filter=editing)
    def indent_or_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        is_pasted = starts_with_prompt(buffer.text)
        if is_pasted or not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(_INDENT)
        elif buffer.complete_state:
            buffer.complete_next()
        else:
            _complete(buffer)

    @keys.add(Keys.BracketedPaste, filter=editing)
    def insert_paste(event: KeyPressEvent) -> None:
        text = paste.stripped(unify_line_ends(event.data), settings.dialect)
        event.current_buffer.insert_text(text)

    return keys

"""The line editor, on prompt_toolkit."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from prompt_toolkit import PromptSession
from prompt_toolkit.application import Application
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition, is_done, to_filter
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import ConditionalContainer, HSplit, Layout, Window
from prompt_toolkit.layout.controls import FormattedTextControl
from prompt_toolkit.layout.processors import ConditionalProcessor
from prompt_toolkit.layout.processors import HighlightMatchingBracketProcessor as MatchingBrackets
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth, create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.styles import Style

from polyrepl.frontends.completion import Completions
from polyrepl.frontends.highlighting import pieces
from polyrepl.frontends.signatures import call_forms
from polyrepl.frontends.terminal.history import StoredHistory
from polyrepl.frontends.terminal.keys import prompt_keys
from polyrepl.frontends.terminal.painting import COLOURS
from polyrepl.frontends.terminal.pasting import Paste
from polyrepl.frontends.terminal.wrapping import statement_rows, wrapped
from polyrepl.interpreter.runtime import Runtime
from polyrepl.settings import Settings
from polyrepl.syntax.transcripts import CONTINUATION, PROMPT, unfinished

_MENU_ROWS = 7
_FORM_GAP = "   "
_OWN_COLOURS = "fg:default bg:default"


def _style(colour: bool) -> Style:
    """Menus are set off by reverse video, which suits any background and needs no colour."""
    rules = {
        role: " ".join(
            word if word in ("bold", "italic") else "ansi" + word.replace("_", "")
            for word in style.split()
        )
        for role, style in COLOURS.items()
    }
    rules |= {
        "hint": "ansibrightblack",
        "auto-suggestion": "ansibrightblack" if colour else "underline",
        "matching-bracket.cursor": f"{_OWN_COLOURS} bold underline",
        "matching-bracket.other": f"{_OWN_COLOURS} bold underline",
        "completion-menu": _OWN_COLOURS,
        "completion-menu.completion": f"{_OWN_COLOURS} bold",
        "completion-menu.completion.current": f"{_OWN_COLOURS} reverse",
        "completion-menu.meta.completion": _OWN_COLOURS,
        "completion-menu.meta.completion.current": f"{_OWN_COLOURS} reverse",
        "scrollbar.background": _OWN_COLOURS,
        "scrollbar.button": f"{_OWN_COLOURS} reverse",
    }
    return Style.from_dict(rules)


def _what_is_open(text: str, settings: Settings) -> list[str]:
    error = unfinished(text, settings.dialect)
    if error is None or error.span is None:
        return []
    line, _ = error.span.source.locate(error.span.start)
    opener = "/*" if error.awaited == "*/" else text[error.span.start : error.span.end]
    if error.awaited:
        state = f"the {opener} of line {line} is open: {error.awaited} closes it"
    else:
        state = "the entry goes on in this line"
    return [f"{state}, Ctrl-C drops it", *filter(None, [error.hint])]


class _Highlighter(Lexer):
    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    def lines(self, text: str) -> list[StyleAndTextTuples]:
        styled = pieces(text, self._settings.dialect)
        return list(split_lines([(role and f"class:{role}", piece) for role, piece in styled]))

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        lines = self.lines(document.text)
        return lambda number: lines[number] if number < len(lines) else []


class WorkspaceCompleter(Completer):
    def __init__(self, runtime: Runtime) -> None:
        self._completions = Completions(runtime)

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        start, choices = self._completions.at_end(document.text_before_cursor)
        return (Completion(word, -len(start), display_meta=note) for word, note in choices.items())


class Editor:
    def __init__(self, runtime: Runtime, paste: Paste, colour: bool) -> None:
        self._paste = paste
        self._settings = runtime.settings
        self._open = lru_cache(1)(lambda text: _what_is_open(text, runtime.settings))
        self._highlighter = _Highlighter(runtime.settings)
        self._forms = lru_cache(1)(lambda text: call_forms(runtime, text))
        output = create_output()
        if isinstance(output, Vt100_Output):
            output.enable_cpr = False  # nothing here sits at the foot of the screen
        self._session: PromptSession[str] = PromptSession(
            [("class:prompt", PROMPT)],
            prompt_continuation=lambda width, line, wraps: [
                ("class:prompt", "" if wraps else CONTINUATION)
            ],
            multiline=True,
            lexer=self._highlighter,
            completer=WorkspaceCompleter(runtime),
            complete_while_typing=False,
            reserve_space_for_menu=_MENU_ROWS + 1,
            history=StoredHistory(),
            enable_history_search=True,
            auto_suggest=AutoSuggestFromHistory(),
            key_bindings=prompt_keys(runtime.settings, paste),
            input_processors=[ConditionalProcessor(MatchingBrackets("()[]{}"), ~is_done)],
            enable_suspend=True,
            style=_style(colour),
            color_depth=ColorDepth.ANSI_COLORS_ONLY if colour else ColorDepth.MONOCHROME,
            output=output,
        )
        self._add_forms_line()

    def _add_forms_line(self) -> None:
        layout = self._session.layout
        assert isinstance(layout.container, HSplit)
        layout.current_window.dont_extend_height = to_filter(True)
        line = Window(FormattedTextControl(self._forms_text, "class:hint"), dont_extend_height=True)
        is_shown = Condition(lambda: bool(self._forms_text())) & ~is_done
        layout.container.children.append(ConditionalContainer(line, is_shown))

    def _forms_text(self) -> str:
        """The call forms, side by side as far as they fit, and what an earlier line left open."""
        buffer = self._session.default_buffer
        width = self._session.output.get_size().columns
        lines: list[str] = []
        for form in (
            () if buffer.complete_state else self._forms(buffer.document.text_before_cursor)
        ):
            if lines and len(lines[-1] + _FORM_GAP + form) < width:
                lines[-1] += _FORM_GAP + form
            else:
                lines.append(" " * len(PROMPT) + form)
        if "\n" in buffer.text and not buffer.complete_state:
            lines += [" " * len(PROMPT) + line for line in self._open(buffer.text)]
        return wrapped("\n".join(lines), max(width - 1, 10))

    def read_entry(self) -> str:
        """Raises EOFError at Ctrl-D, and KeyboardInterrupt at Ctrl-C."""
        self._forms.cache_clear()
        self._open.cache_clear()
        if self._paste.waiting:
            return self._session.prompt(default=self._paste.next_entry(), accept_default=True)
        return self._session.prompt()

    def read_key(self, statement: str, hint: str) -> str:
        """Show a statement above a hint until a key is pressed, erase both, and name the key."""
        dialect, width = self._settings.dialect, self._session.output.get_size().columns - 1
        rows = statement_rows(list(pieces(statement, dialect)), dialect, width) if statement else []
        shown: StyleAndTextTuples = [(role and f"class:{role}", piece) for role, piece in rows]
        shown += [("class:hint", hint), ("[SetCursorPosition]", "")]
        keys = KeyBindings()

        @keys.add(Keys.Any)
        def pressed(event: KeyPressEvent) -> None:
            key = event.key_sequence[0].key
            event.app.exit(result=key.value if isinstance(key, Keys) else key)

        control = FormattedTextControl(shown, show_cursor=False)
        application: Application[str] = Application(
            Layout(Window(control, wrap_lines=True, dont_extend_height=True)),
            style=self._session.style,
            color_depth=self._session.color_depth,
            output=self._session.output,
            key_bindings=keys,
            erase_when_done=True,
        )
        return application.run()

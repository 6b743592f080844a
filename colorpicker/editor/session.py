"""The editor: the document, what is selected in it, and how the preview shows it."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

from colorpicker import limits
from colorpicker.color.notation import Color
from colorpicker.color.rgb import BLACK, RGB
from colorpicker.editor import sample
from colorpicker.editor.current import CurrentColor
from colorpicker.editor.document import Document, History
from colorpicker.editor.operations import Scope, perform
from colorpicker.editor.picker import Picker
from colorpicker.editor.recovery import Work
from colorpicker.editor.scene import Scene
from colorpicker.editor.settings import Settings
from colorpicker.editor.storage import Stored
from colorpicker.editor.viewport import Viewport
from colorpicker.imaging.effects import EFFECTS
from colorpicker.imaging.effects.table import REFERENCE
from colorpicker.imaging.picture import Box, Picture
from colorpicker.imaging.recolor import Recipe
from colorpicker.palette import Entry, Palette

# The preview's modes are these and the effects' names.
PALETTE_MODE = "palette"
IMAGE_MODE = "image"  # The picture as it is, with no palette or effect.


class Editor(Picker):
    """The sliders edit the selected entry, or the reference color of a mode that has one."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.options: dict[str, dict[str, Any]] = {name: {} for name in EFFECTS}
        self.reference: RGB = REFERENCE.default
        self.recipe = Recipe()
        self.viewport = Viewport()
        self.colors_only = self.highlights = self.shows_original = False
        self.start_over()

    # The document

    def start_over(self) -> None:
        picture = sample.sample_picture()
        self.resume(Work(Document(picture), Stored(picture), Stored()))
        self.select([sample.SKY])

    def resume(self, work: Work) -> None:
        self.history = History(work.document)
        self.mode = PALETTE_MODE
        self.image_file, self.palette_file = work.image, work.palette
        self.opened = work.document.picture
        self.trial: Document | None = None  # What an open dialog would make of the document.
        self.frame = self.index = self.cycle = 0
        self.table = 0 if work.document.loose else work.document.picture.frames[0].table or 0
        self.selection: tuple[int, ...] = (0,)
        self.region: Box | None = None
        self.edits_every_table = self.is_playing = self.is_cycling = False
        self.message = ""
        self.color = CurrentColor.of(BLACK, self.settings.variants)  # No hue from the last file.
        self.viewport = replace(self.viewport, image=self.opened.box.size, zoom=None)
        self._twins: dict[int, list[int]] | None = None
        self._sync(is_new_entry=True)

    def open(self, file: Stored) -> None:
        """An image replaces the document. A palette joins a photo, and replaces anything else."""
        assert file.content
        if not file.content.frames:
            image = self.image_file if self.has_photo else Stored(sample.sample_picture())
            picture = self.document.picture if self.has_photo else sample.sample_picture()
            self.resume(Work(Document(picture, file.content), image, file))
        elif file.content.tables:
            self.resume(Work(Document(file.content), file, Stored()))
        else:
            palette = self.palette_file
            kept = palette.content.palette if self.document.loose and palette.content else None
            if not (kept and (palette.path or kept.title)):  # It is not the user's choice.
                palette = Stored(Picture.of_palette(sample.starting_palette(file.content)))
            self.resume(Work(Document(file.content, palette.content), file, palette))

    @property
    def document(self) -> Document:
        return self.trial or self.history.document

    @property
    def work(self) -> Work:
        return Work(self.history.document, self.image_file, self.palette_file)

    @property
    def has_photo(self) -> bool:
        return not self.document.picture.tables and self.image_file.path is not None

    @property
    def is_palette_only(self) -> bool:
        """Whether the picture is just the sample, there to show a palette file off."""
        return bool(self.document.loose and self.palette_file.path and not self.image_file.path)

    @property
    def image_is_unsaved(self) -> bool:
        return self.history.document.picture != self.image_file.content

    @property
    def palette_is_unsaved(self) -> bool:
        return self.history.document.loose not in (None, self.palette_file.content)

    @property
    def is_unsaved(self) -> bool:
        return self.image_is_unsaved or self.palette_is_unsaved

    @property
    def has_work_to_lose(self) -> bool:
        """Picking one color on the sample is no such work: the recent colors have it."""
        document, stored = self.history.document, self.image_file.content
        if stored is sample.sample_picture() and not document.loose:
            same = stored.with_tables({0: stored.palette.with_colors({self.index: self.color.rgb})})
            return document.picture not in (stored, same)
        return self.is_unsaved

    @property
    def name(self) -> str:
        path = self.image_file.path or self.palette_file.path
        return path.name if path else "Sample"

    def commit(self, document: Document, label: str) -> None:
        self.end_gesture()
        self.history.record(document, label)
        self._after_jump()

    def commit_picture(self, picture: Picture, label: str) -> None:
        """An indexed picture brings its own palette; a true-color one takes the grid's along."""
        loose = None if picture.tables else self.document.loose or Picture.of_palette(self.palette)
        if loose and not self.document.loose:
            self.palette_file = Stored(loose)
        self.commit(Document(picture, loose), label)

    def try_palette(self, palette: Palette, is_new: bool = False) -> None:
        """Make this the loose palette. Unless it is new, it needs saving only once it is edited."""
        loose = Picture.of_palette(palette)
        if not self.is_palette_only:
            self.palette_file = Stored(None if is_new else loose)
        self.mode = PALETTE_MODE
        self.commit(replace(self.document, loose=loose), "Choose Palette")

    def show_trial(self, document: Document | None) -> None:
        self.trial = document
        self._sync()

    def undo(self) -> None:
        self.end_gesture()
        self.history.undo()
        self._after_jump()

    def redo(self) -> None:
        self.end_gesture()
        self.history.redo()
        self._after_jump()

    def _after_jump(self) -> None:
        self.trial, self._twins, self.message = None, None, ""
        if self.mode == IMAGE_MODE and self.document.picture.tables:
            self.mode = PALETTE_MODE
        self._sync(is_new_entry=True)

    # Selection

    @property
    def palette(self) -> Palette:
        return self.document.subject.tables[self.table]

    @property
    def entry(self) -> Entry | None:
        return self.palette[self.index] if self.index < len(self.palette) else None

    @property
    def has_room(self) -> bool:
        return len(self.palette) < (limits.PALETTE_ENTRIES if self.document.loose else 256)

    def scope(self, whole_if_single: bool = True) -> Scope:
        is_whole = whole_if_single and len(self.selection) in (0, 1, len(self.palette))
        table = None if self.edits_every_table and is_whole else self.table
        return Scope(table, None if is_whole else self.selection, self.colors_only)

    def select(
        self, indices: Iterable[int], index: int | None = None, table: int | None = None
    ) -> None:
        """`index` is the entry that the sliders edit; by default the first."""
        self.end_gesture()
        self.selection = tuple(sorted(set(indices)))
        self.index = min(self.selection, default=0) if index is None else index
        self.table = self.table if table is None else table
        self._twins, self.message = None, ""
        self._sync(is_new_entry=True)

    def click_entry(self, index: int, table: int | None = None) -> None:
        """Select it. While the sliders are the reference's, that takes its color."""
        self.select([index], table=table)
        if self.edits_reference and self.entry:
            self.choose(Color(self.entry.rgb))

    def show_frame(self, number: int) -> None:
        """The grid follows the frame, unless that would take the edited color from the sliders."""
        frames = self.document.picture.frames
        self.frame = number % len(frames)
        table = 0 if self.document.loose else frames[self.frame].table or 0
        twins = self._edited_entries() if self.edits_every_table else {}
        is_held = self._is_adjusting or (self.edits_every_table and self.is_playing)
        has_twin = table in twins and len(self.selection) == 1
        is_new_entry = table != self.table and not has_twin and not is_held
        if is_new_entry:
            self.table, self._twins = table, None
        elif table != self.table and has_twin:
            self.table, self.index = table, twins[table][0]
            self.selection = (self.index,)
        self._sync(is_new_entry)

    def step_frame(self, steps: int) -> None:
        self.end_gesture()
        self.is_playing = False
        self.show_frame(self.frame + steps)

    def show_table(self, table: int) -> None:
        """Go to a frame that uses it, if the present one doesn't."""
        users = [n for n, frame in enumerate(self.document.picture.frames) if frame.table == table]
        if users and self.frame not in users:
            self.frame = users[0]
        self.select(self.selection, self.index, table)

    def _sync(self, is_new_entry: bool = False) -> None:
        """Bring the selection into range, and the sliders to what they edit."""
        self.table = min(self.table, len(self.document.subject.tables) - 1)
        length = len(self.palette)
        self.index = min(self.index, max(length - 1, 0))
        self.selection = tuple(i for i in self.selection if i < length) or (self.index,)[:length]
        if self.edits_reference:
            self.color = self.color.with_rgb(self.reference)
        elif self.entry:
            self.color = self.color.with_rgb(self.entry.rgb)
        if is_new_entry:
            self.old = self.color.rgb
        self.on_change()

    # Color

    @property
    def edits_reference(self) -> bool:
        return self.mode in EFFECTS and EFFECTS[self.mode].has_reference

    @property
    def alpha(self) -> int:
        return self.entry.alpha if self.entry and not self.edits_reference else 255

    def adjust(self, color: CurrentColor, gesture: Hashable) -> None:
        if self.edits_reference:
            self.reference = color.rgb
        elif self.entry:
            subject = self.document.subject
            changes = {
                table: subject.tables[table].with_colors(dict.fromkeys(indices, color.rgb))
                for table, indices in self._edited_entries().items()
            }
            document = self.document.with_subject(subject.with_tables(changes))
            self.history.record(document, "Edit Color", gesture)
        super().adjust(color, gesture)
        is_one_of_many = len(self.document.subject.tables) > 1 and not self.edits_every_table
        if self.is_playing and is_one_of_many and not self.edits_reference:
            self.say("This changes one table. “Edit in every table” reaches all frames.")

    def _edited_entries(self) -> dict[int, list[int]]:
        """Twins are found once, so that a drag doesn't collect the colors that it passes."""
        if not self.edits_every_table or not self.entry:
            self._twins = None
            return {self.table: [self.index]}
        if self._twins is None:
            wanted = self.palette.rgba[4 * self.index : 4 * self.index + 4]
            self._twins = {
                number: [i for i in range(len(table)) if table.rgba.startswith(wanted, 4 * i)]
                for number, table in enumerate(self.document.subject.tables)
                if wanted in table.rgba
            }
            self._twins = {number: indices for number, indices in self._twins.items() if indices}
        return self._twins

    def end_gesture(self) -> None:
        self.history.end_gesture()
        super().end_gesture()

    def choose(self, color: Color) -> None:
        if color.alpha is None or self.edits_reference or not self.entry:
            super().choose(color)
        else:
            scope, old = Scope(self.table), self.old
            subject = perform(self.document.subject, "set", (self.index, color), scope=scope)
            self.commit(self.document.with_subject(subject), "Edit Color")
            self.old = old
            self.remember_color()

    def adjust_alpha(self, alpha: int) -> None:
        subject = perform(
            self.document.subject, "alpha", (self.index, alpha), scope=Scope(self.table)
        )
        self.history.record(self.document.with_subject(subject), "Edit Alpha", "alpha")
        self.on_change()

    # Preview

    def set_mode(self, mode: str) -> None:
        self.end_gesture()
        self.mode, self.message = mode, ""
        self._sync(is_new_entry=True)

    def set_option(self, mode: str, name: str, value: Any) -> None:
        if mode == PALETTE_MODE:
            self.recipe = replace(self.recipe, **{name: value})
        else:
            self.options[mode] = {**self.options[mode], name: value}
        self.update(message="")

    def set_region(self, box: Box) -> None:
        box = box.within(self.document.picture.box)
        self.update(region=None if box.is_empty else box)

    def zoom(self, scale: float | None) -> None:
        """None fits the picture to the view."""
        viewport = self.viewport.zoomed(scale) if scale else replace(self.viewport, zoom=None)
        self.update(viewport=viewport)

    @property
    def is_mapped(self) -> bool:
        """Whether the preview shows the picture in a loose palette."""
        return self.mode == PALETTE_MODE and self.document.loose is not None

    @property
    def can_apply(self) -> bool:
        """Whether the preview shows something that the document is not yet."""
        return self.mode in EFFECTS or (self.is_mapped and not self.is_palette_only)

    @property
    def effect_options(self) -> dict[str, Any]:
        reference = {"reference": self.reference} if self.edits_reference else {}
        return self.options[self.mode] | reference

    @property
    def cycled(self) -> Picture:
        """The subject, with the selection's colors as far round as color cycling has come."""
        if not self.is_cycling or len(self.selection) < 2:
            return self.document.subject
        scope = Scope(self.table, self.selection, colors_only=True)
        return perform(self.document.subject, "rotate", self.cycle, scope=scope)

    def scene(self) -> Scene:
        document = self.document
        plain = Scene(document.picture, self.frame, filters=self.view_filters)
        if self.shows_original:
            is_previewing = self.mode in EFFECTS or self.is_mapped
            return plain if is_previewing else replace(plain, picture=self.opened)
        if self.mode == IMAGE_MODE:
            return plain
        if self.mode in EFFECTS:
            if self.is_palette_only and len(self.palette):
                plain = replace(plain, picture=sample.sample_in(self.palette))
            return replace(plain, effect=self.mode, options=self.effect_options, region=self.region)
        plain = replace(plain, highlight=(self.table, self.selection) if self.highlights else None)
        if document.loose:
            shown = self.cycled.palette if self.is_cycling else None
            return replace(plain, palette=self.palette, recipe=self.recipe, shown=shown)
        return replace(plain, picture=self.cycled)

import random

import pytest

from colorpicker import limits
from colorpicker.color.notation import Color
from colorpicker.editor.document import Document, History
from colorpicker.editor.operations import perform
from colorpicker.editor.session import Editor
from colorpicker.editor.settings import Settings
from colorpicker.formats import decode
from tests import gifs
from tests.samples import PHOTO_PNG, SPRITE_PNG, TABLES_GIF, sprite, written

GPL = b"GIMP Palette\n1 2 3\n200 100 0\n"


def drag(editor, *blues):
    for blue in blues:
        editor.adjust(editor.color.with_channel("rgb", 2, blue), "drag")


def tables(editor):
    return [table.colors for table in editor.document.picture.tables]


def test_a_drag_is_one_step_and_changes_one_entry(opened):
    editor = opened(a_png=SPRITE_PNG)
    before = editor.palette.colors
    editor.select([3])
    drag(editor, 10, 20, 30)
    editor.end_gesture()
    assert editor.palette.colors == [*before[:3], (*before[3][:2], 30), *before[4:]]
    assert (editor.old, editor.is_unsaved) == (before[3], True)
    editor.undo()
    assert (editor.palette.colors, editor.color.rgb) == (before, before[3])
    assert not editor.is_unsaved
    editor.redo()
    assert editor.color.rgb[2] == 30


def test_a_drag_that_ends_where_it_began_leaves_no_step(opened):
    editor = opened(a_png=SPRITE_PNG)
    drag(editor, 1, 2, editor.color.rgb[2])
    editor.end_gesture()
    assert editor.history.past == []


@pytest.mark.parametrize("seed", range(25))
def test_undo_restores_the_original_bytes(opened, seed):
    data, rng = gifs.random_animation(seed), random.Random(seed)
    editor = opened(a_gif=data)
    steps = [("reverse",), ("sort", "hue"), ("rotate", 3), ("transparent", 1), ("snap", "9-bit")]
    for step in rng.choices(steps, k=6):
        editor.commit(Document(perform(editor.document.picture, *step)), step[0])
    assert written(editor.document.picture, "gif") != data
    while editor.history.past:
        editor.undo()
    assert written(editor.document.picture, "gif") == data


def test_history_forgets_its_oldest_steps_past_its_limit(monkeypatch):
    monkeypatch.setattr(limits, "HISTORY_BYTES", 35_000)
    history = History(Document(sprite(size=(100, 100))))
    for seed in range(1, 8):
        history.record(Document(sprite(size=(100, 100), seed=seed)), str(seed))
    assert [step.label for step in history.past] == ["5", "6", "7"]


def test_the_reference_color_is_no_entry(opened):
    editor = opened(a_png=SPRITE_PNG)
    editor.set_mode("selective-desaturation")
    editor.choose(Color((1, 200, 3)))
    assert (editor.scene().options["reference"], editor.is_unsaved) == ((1, 200, 3), False)
    editor.set_mode("palette")
    assert editor.color.rgb == editor.palette[0].rgb


def test_one_gesture_changes_a_color_in_every_table(opened):
    editor = opened(a_gif=TABLES_GIF)
    editor.update(edits_every_table=True, is_playing=True)
    for frame in range(1, 5):
        drag(editor, 10 * frame)
        editor.show_frame(frame)
        assert editor.entry.rgb == (255, 0, 10 * frame)
    green, blue, edited = (0, 255, 0), (0, 0, 255), (255, 0, 40)
    assert tables(editor) == [[edited, green], [blue, edited], [green, blue]]


def test_a_drag_during_playback_stays_in_its_table(opened):
    editor = opened(a_gif=TABLES_GIF)
    before = tables(editor)
    for frame in (1, 2):
        drag(editor, frame)
        editor.show_frame(frame)
    drag(editor, 9)
    assert tables(editor) == [[(255, 0, 9), (0, 255, 0)], *before[1:]]
    editor.end_gesture()
    editor.show_frame(1)
    assert editor.table == 1


def test_selecting_everything_reaches_every_table(opened):
    editor = opened(a_gif=TABLES_GIF)
    editor.update(edits_every_table=True)
    editor.select([0, 1])
    assert editor.scope().table is None


def test_a_photo_starts_in_a_palette_of_its_own_colors(opened):
    editor = opened(a_png=PHOTO_PNG)
    assert (len(editor.palette), editor.is_unsaved) == (64, False)
    assert editor.document.picture.frames[0].table is None


def test_the_users_palette_stays_from_photo_to_photo(opened):
    editor = opened(a_png=PHOTO_PNG, p_gpl=GPL, b_png=PHOTO_PNG)
    assert (editor.name, editor.palette.colors) == ("b.png", [(1, 2, 3), (200, 100, 0)])
    drag(editor, 77)
    assert (editor.palette_is_unsaved, editor.image_is_unsaved) == (True, False)


def test_a_palette_file_is_edited_on_its_own(opened):
    editor = opened(p_gpl=GPL)
    drag(editor, 77)
    assert editor.is_palette_only
    assert decode(written(editor.document.subject, "gpl")).palette[0].rgb == (1, 2, 77)


def test_picking_one_color_on_the_sample_is_not_work_to_lose():
    editor = Editor(Settings())
    drag(editor, 5)
    assert not editor.has_work_to_lose
    editor.select([2])
    drag(editor, 5)
    assert editor.has_work_to_lose

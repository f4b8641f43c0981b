package dev.dunlin.imports.sheet;

import dev.dunlin.platform.csv.Formulas;
import java.text.Normalizer;

/** Takes out of a cell what saving and pasting have put in. */
final class CellText {
  private CellText() {}

  static Cell clean(String raw) {
    String text = raw;
    if (raw.chars().anyMatch(unit -> unit > 127)) {
      text =
          Normalizer.normalize(raw, Normalizer.Form.NFC)
              .replaceAll("[\\u00a0\\u202f\\u2007]", " ")
              .replaceAll("[\\ufeff\\u200b]", "");
    }
    return Cell.of(Formulas.unguard(text.trim().strip()));
  }
}

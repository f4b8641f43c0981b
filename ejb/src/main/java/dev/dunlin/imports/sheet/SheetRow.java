package dev.dunlin.imports.sheet;

import java.util.List;

/** One row of a file, numbered as a spreadsheet shows it. */
public record SheetRow(int number, List<Cell> cells) {
  public Cell cell(int index) {
    return index < cells.size() ? cells.get(index) : Cell.EMPTY;
  }

  public List<String> texts() {
    return cells.stream().map(Cell::text).toList();
  }
}

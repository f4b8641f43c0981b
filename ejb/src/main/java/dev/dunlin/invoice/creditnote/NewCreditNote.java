package dev.dunlin.invoice.creditnote;

import dev.dunlin.invoice.line.InvoiceTotals;
import dev.dunlin.money.Atoms;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The body that issues a credit note. Without lines, it credits all that is left of every line. */
public record NewCreditNote(
    @NotNull String invoiceId,
    @Size(min = 1, max = InvoiceTotals.MAX_LINES) @Nullable List<@Valid NewCreditLine> lines,
    @Nullable Settlement settlement,
    @Size(max = 100) @Nullable String reason,
    @Size(max = 2000) @Nullable String memo,
    @Nullable ObjectNode metadata) {

  /** Part of a line's own {@code amount_atom}, with its sign; all that is left unless given. */
  public record NewCreditLine(
      @NotNull String invoiceLineId, @Min(-Atoms.MAX) @Max(Atoms.MAX) @Nullable Long amountAtom) {}
}

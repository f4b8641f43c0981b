package dev.dunlin.web.console.billing.invoice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteDocument;
import dev.dunlin.invoice.creditnote.CreditNoteIssuingService;
import dev.dunlin.invoice.creditnote.CreditNoteService;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.creditnote.NewCreditNote;
import dev.dunlin.invoice.document.InvoicePrinter;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.ClearableConflict;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;

/** Credit notes, and the form that issues one. */
@ApplicationScoped
public class CreditNotePages implements ConsolePages {
  @Inject CreditNoteService notes;
  @Inject CreditNoteIssuingService issuer;
  @Inject InvoiceQueries invoices;
  @Inject InvoicePrinter printer;
  @Inject BillingTables tables;
  @Inject CustomerPicker picker;
  @Inject NamedLinks names;
  @Inject Timelines timelines;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("credit-notes", this::list);
    routes.page("credit-notes/{id}", this::show).shows("cn");
    routes.page("credit-notes/{id}/pdf", this::pdf);
    routes.action("invoices/{id}/credit", this::issue);
  }

  private Screen list(Visit visit) {
    return picker.narrow(
        visit,
        InvoicePages.withTabs(Screen.titled("Credit notes")),
        customerId ->
            tables
                .creditNotes(
                    notes.list(customerId, visit.filter("invoice_id"), visit.paging()), null)
                .empty(
                    "No credit notes",
                    "To correct a finalized invoice, open it and issue a credit note.",
                    Ui.button("Go to invoices", "invoices")));
  }

  private Screen show(Visit visit) {
    CreditNoteView note = notes.get(visit.id());
    NamedLinks.Named named = names.of(note.customerId(), note.invoiceId());
    Screen screen =
        Screen.titled(note.number())
            .under("Credit notes", "credit-notes")
            .subtitle(
                Ui.row(
                    Ui.money(note.totalAmountAtom(), note.currency()),
                    "for",
                    named.link(note.customerId())))
            .button("Download PDF", "credit-notes/" + note.id() + "/pdf")
            .add(bill(note))
            .add("Timeline", timelines.of(note.id(), Stream.ofNullable(note.refundId()).toList()));
    return BillingBlocks.details(
        screen,
        Facts.of("Invoice", named.link(note.invoiceId()))
            .andIfAny("Refund", note.refundId())
            .andIfAny("Reason", note.reason())
            .andIfAny("Memo", note.memo()),
        note.id(),
        note.createdAt(),
        note.metadata());
  }

  private Reply pdf(Visit visit) {
    CreditNoteDocument document = notes.document(visit.id());
    return new Reply.Download(
        document.note().number() + ".pdf",
        "application/pdf",
        out -> out.write(printer.print(document)));
  }

  private Form issue(Visit visit) {
    InvoiceView invoice = invoices.get(visit.id());
    long left = issuer.leftToCredit(invoice.id());
    if (left <= 0) {
      throw invoice.finalizedAt() == null || invoice.voidedAt() != null
          ? Refusal.wrongState("invoice", invoice.status(), "be credited")
          : Refusal.invalid("invoice_id", "has nothing left to credit");
    }
    CurrencyCode currency = requireNonNull(invoice.currency());
    Form form =
        Form.titled("Issue a credit note")
            .fixed("invoice_id", invoice.id())
            .note(
                Facts.of("Invoice", invoice.number())
                    .and("Left to credit", Ui.money(left, currency)))
            .radios(
                "_extent",
                "Credit",
                Form.options(
                    "all",
                    "All that is left of the invoice",
                    "part",
                    "Part of it: give an amount before discount and tax for each line to credit"));
    List<Long> leftOfLines = issuer.leftOfLines(invoice.id());
    for (int i = 0; i < invoice.lines().size(); i++) {
      InvoiceLine line = invoice.lines().get(i);
      long leftOfLine = leftOfLines.get(i);
      form.money("lines[" + i + "].amount_atom", line.description(), currency)
          .hint(
              "Billed at "
                  + BillingBlocks.amount(line.amountAtom(), currency)
                  + (leftOfLine == line.amountAtom()
                      ? "."
                      : ", of which "
                          + BillingBlocks.amount(leftOfLine, currency)
                          + " is not credited yet."))
          .onlyIf("_extent", "part");
    }
    return form.when(
            invoice.dueAmountAtom() < invoice.totalAmountAtom(),
            paid ->
                paid.radios(
                    "settlement",
                    "What was paid",
                    Form.options(
                        "refund",
                        "Is refunded",
                        "balance",
                        "Goes to the customer's balance: later invoices use it first",
                        "out_of_band",
                        "Was given back elsewhere")))
        .text("reason", "Reason")
        .paragraph("memo", "Memo")
        .hint("Printed on the credit note.")
        .preview(input -> promise(preview(invoice, input)))
        .submit(
            "Issue credit note",
            input -> {
              CreditNoteView note = create(invoice, input);
              input.requireAsPreviewed(promise(note));
              return ActionResult.to(
                  "credit-notes/" + note.id(), "Credit note " + note.number() + " is issued.");
            });
  }

  /** Left alone, being blocked would cancel the charge in flight, which a preview must not do. */
  private CreditNoteView preview(InvoiceView invoice, SubmittedForm input) {
    try {
      return create(invoice, input);
    } catch (ClearableConflict inFlight) {
      throw Refusal.conflict(
          "charge_in_flight",
          "A charge for this invoice is in flight. Issue the credit note once it has succeeded or failed.");
    }
  }

  /** The form has a field for each line, and the request only the lines that were filled in. */
  private CreditNoteView create(InvoiceView invoice, SubmittedForm input) {
    if (input.text("_extent").equals("all")) {
      return issuer.create(input.as(NewCreditNote.class));
    }
    for (int i = 0; i < invoice.lines().size(); i++) {
      input.with("lines[" + i + "].invoice_line_id", invoice.lines().get(i).id());
    }
    NewCreditNote typed = input.as(NewCreditNote.class);
    List<NewCreditNote.NewCreditLine> all = requireNonNullElse(typed.lines(), List.of());
    List<NewCreditNote.NewCreditLine> filled =
        all.stream().filter(line -> line.amountAtom() != null && line.amountAtom() != 0).toList();
    if (filled.isEmpty()) {
      throw Refusal.invalid("_extent", "needs an amount for at least one line");
    }
    try {
      return issuer.create(
          new NewCreditNote(
              typed.invoiceId(), filled, typed.settlement(), typed.reason(), typed.memo(), null));
    } catch (Refusal refusal) {
      throw atItsField(refusal, filled, all);
    }
  }

  private static Refusal atItsField(
      Refusal refusal,
      List<NewCreditNote.NewCreditLine> filled,
      List<NewCreditNote.NewCreditLine> all) {
    for (int i = 0; i < filled.size(); i++) {
      if (("lines[" + i + "].amount_atom").equals(refusal.param())) {
        return refusal.movedTo("lines[" + all.indexOf(filled.get(i)) + "].amount_atom");
      }
    }
    return refusal;
  }

  private static Promised promise(CreditNoteView note) {
    return Promised.of(
        bill(note),
        note.lines().stream().map(line -> line.invoiceLineId() + " " + line.amountAtom()).toList(),
        note.totalAmountAtom(),
        note.dueReductionAmountAtom(),
        note.refundAmountAtom(),
        note.balanceAmountAtom());
  }

  private static LineTable bill(CreditNoteView note) {
    return new LineTable(
            note.currency(),
            note.lines().stream()
                .map(
                    line ->
                        new LineTable.Entry(line.description(), List.of(), null, line.amountAtom()))
                .toList(),
            List.of())
        .totals(
            note.subtotalAmountAtom(),
            note.discountAmountAtom(),
            note.taxes(),
            note.totalAmountAtom())
        .unlessZero("Taken off the amount due", note.dueReductionAmountAtom())
        .unlessZero(note.refundLabel(), note.refundAmountAtom())
        .unlessZero("Added to the customer's balance", note.balanceAmountAtom())
        .unlessZero("Given back elsewhere", note.outOfBandAmountAtom());
  }
}

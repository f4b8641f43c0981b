package dev.dunlin.invoice.document;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.invoice.InvoiceDocument;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteDocument;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.memory.MemoryShare;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;

/**
 * Makes the PDFs of invoices and credit notes. A font that the operator named and that is unusable
 * stops the start.
 */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class InvoicePrinter {
  /** Each document parses the fonts that it uses, however short it is. */
  private static final long HEAP_A_DOCUMENT = 6 << 20;

  private Fonts fonts;

  @PostConstruct
  void start() {
    fonts = Fonts.with(Settings.text("pdf.fonts").orElse(""));
  }

  /** It reads nothing from the database, so call it once the transaction has ended. */
  public byte[] print(InvoiceDocument document) {
    return print(InvoiceContent.of(document));
  }

  public byte[] print(CreditNoteDocument document) {
    return print(CreditNoteContent.of(document));
  }

  /** A name that needs no escaping in a header or on any file system. */
  public String fileName(InvoiceView invoice) {
    String reference = requireNonNullElse(invoice.number(), invoice.id());
    return "Invoice-" + reference.replaceAll("[^A-Za-z0-9_-]", "-") + ".pdf";
  }

  private byte[] print(DocumentContent content) {
    MemoryShare.take(HEAP_A_DOCUMENT);
    return DocumentLayout.print(content, fonts);
  }
}

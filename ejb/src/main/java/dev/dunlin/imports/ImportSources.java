package dev.dunlin.imports;

import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.row.FileRows;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Refusal;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import dev.dunlin.processor.stripe.StripeBilling;
import dev.dunlin.processor.stripe.StripeGateway;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Opens an import's rows, and its look-ups at the processor. */
@ApplicationScoped
public class ImportSources {
  static final int BATCH_ROWS = 500;

  /** Each of them may take a call to Stripe. */
  private static final int BATCH_ROWS_WITH_STRIPE = 100;

  @Inject Processors processors;
  @Inject StripeGateway stripe;
  @Inject StripeBilling billing;

  void check(ImportOptions options, boolean isFromStripe) {
    if (isFromStripe && options.columns() != null) {
      throw Refusal.invalid("columns", "are for a file, and Stripe's account has none");
    }
    if (isFromStripe && options.processorId() == null) {
      throw Refusal.missing("processor_id");
    }
    if (options.processorId() != null
        && processors.named(options.processorId()).settings().kind() != ProcessorKind.STRIPE
        && isFromStripe) {
      throw Refusal.invalid("processor_id", "must be a Stripe processor");
    }
  }

  /** Called in the account's transaction. */
  ProcessorLookups lookups(ImportOptions options, boolean isDryRun) {
    try {
      return new ProcessorLookups(
          processors.named(options.processorId()), stripe, billing, isDryRun);
    } catch (Refusal noneToChoose) {
      if (options.processorId() != null) {
        throw noneToChoose;
      }
      return new ProcessorLookups(null, stripe, billing, isDryRun);
    }
  }

  RowSource fromStripe(
      ImportOptions options, ProcessorLookups lookups, Instant now, @Nullable String cursor) {
    return new StripeRows(billing, lookups, options, now, cursor);
  }

  FileRows fromFile(
      ImportOptions options,
      Path file,
      ProcessorLookups lookups,
      ZoneId zone,
      Instant now,
      @Nullable String cursor)
      throws IOException {
    return FileRows.open(
        file, options, zone, now, lookups.isStripe() ? BATCH_ROWS_WITH_STRIPE : BATCH_ROWS, cursor);
  }
}

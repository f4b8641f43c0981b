package dev.dunlin.imports;

import static java.util.Objects.requireNonNull;

import dev.dunlin.imports.load.BatchResult;
import dev.dunlin.imports.load.ProcessorLookups;
import dev.dunlin.imports.load.RowImporter;
import dev.dunlin.imports.row.FileRows;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries an import out for the batch job. Every method is called with no transaction open. */
@ApplicationScoped
public class ImportRuns {
  @Inject Transactions transactions;
  @Inject CurrentAccount account;
  @Inject Sql sql;
  @Inject ImportRecords records;
  @Inject ImportFiles files;
  @Inject ImportLeases leases;
  @Inject ImportSources sources;
  @Inject RowImporter importer;

  public Run begin(String accountId, String importId, String leaseToken) {
    return new Run(accountId, importId, leaseToken);
  }

  /** One node's run of an import, from the last committed batch on. */
  public final class Run implements java.io.Closeable {
    private final String id;
    private final String token;
    private final CallContext context;
    private @Nullable Path copy;
    private @Nullable RowSource source;
    private @Nullable ProcessorLookups lookups;
    private boolean isHeld = true;

    private Run(String accountId, String id, String token) {
      this.id = id;
      this.token = token;
      // Its events carry the import's id, by which a receiver can tell them from a sign-up's.
      this.context = new CallContext(accountId, CallContext.ActorType.SYSTEM, null, id);
    }

    /** False once the import has been stopped, or taken over by another node. */
    public boolean isHeld() {
      return isHeld;
    }

    /** Null after the last, which completes the import. */
    public @Nullable ImportChunk read() throws IOException {
      try {
        RowSource rows = source == null ? open() : source;
        Optional<ImportChunk> chunk =
            transactions.apartFromChunk(() -> ImportChunk.next(rows, requireNonNull(lookups)));
        if (chunk.isPresent()) {
          return chunk.get();
        }
        whileHeld(
            stored -> {
              records.counted(id, stored.tally().processedCount());
              records.move(id, List.of(ImportStatus.STARTED), ImportStatus.COMPLETED, null);
              files.delete(id);
            });
        return null;
      } catch (IOException | RuntimeException failure) {
        brokeOff(failure);
        throw failure;
      }
    }

    /** The rows, their errors and the checkpoint commit together. */
    public void write(ImportChunk chunk) {
      try {
        whileHeld(
            stored -> {
              // One batch of an account at a time, so that two imports of one file see each other's
              // rows.
              sql.texts(
                  "select pg_advisory_xact_lock(hashtextextended(?, 0))", "import " + account.id());
              BatchResult result =
                  importer.run(
                      importer.session(id, stored.options(), stored.createdAt(), false),
                      chunk.batch(),
                      chunk.methods(),
                      true);
              records.addNotes(id, true, result.errors());
              records.addNotes(id, false, result.warnings());
              records.progressed(id, chunk.batch().cursor(), stored.tally().plus(result.tally()));
            });
      } catch (RuntimeException failure) {
        brokeOff(failure);
        throw failure;
      }
    }

    @Override
    public void close() throws IOException {
      try {
        if (source != null) {
          source.close();
        }
      } finally {
        if (copy != null) {
          Files.deleteIfExists(copy);
        }
      }
    }

    private RowSource open() throws IOException {
      ImportRecords.Stored stored = transactions.call(context, () -> records.get(id));
      ProcessorLookups opening =
          transactions.call(context, () -> sources.lookups(stored.options(), false));
      lookups = opening;
      if (stored.source() == ImportSource.FILE) {
        copy = Files.createTempFile("dunlin-import", null);
        files.copyTo(id, copy);
      }
      ZoneId zone = transactions.call(context, () -> account.settings().timeZone());
      RowSource opened =
          copy == null
              ? sources.fromStripe(
                  stored.options(), opening, stored.createdAt(), stored.checkpoint())
              : sources.fromFile(
                  stored.options(), copy, opening, zone, stored.createdAt(), stored.checkpoint());
      source = opened;
      if (opened instanceof FileRows rows) {
        transactions.run(
            context,
            () -> {
              records.counted(id, rows.profile().rowCount());
              records.reads(id, FileReading.of(rows.table()));
            });
      }
      return opened;
    }

    private void whileHeld(Consumer<ImportRecords.Stored> work) {
      isHeld =
          transactions.call(
              context,
              () -> {
                Optional<ImportRecords.Stored> held = records.lockIfHeld(id, token);
                held.ifPresent(work);
                return held.isPresent();
              });
    }

    /** What is wrong with the file stays wrong. Anything else may pass. */
    private void brokeOff(Exception failure) {
      Refusal refusal = Causes.find(failure, Refusal.class).orElse(null);
      if (refusal == null) {
        leases.retryLater(id, token, "The job broke off. The server's log has the cause.");
      } else if (refusal.kind() == Refusal.Kind.UNAVAILABLE) {
        leases.retryLater(id, token, String.valueOf(refusal.getMessage()));
      } else {
        whileHeld(
            stored ->
                records.move(
                    id, List.of(ImportStatus.STARTED), ImportStatus.FAILED, refusal.getMessage()));
      }
    }
  }
}

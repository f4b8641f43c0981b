package dev.dunlin.reconcile;

import dev.dunlin.finding.Findings;
import dev.dunlin.inbound.MissedProcessorEvents;
import dev.dunlin.inbound.MissedProcessorEvents.PageRead;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/** Fetches the events that processors' webhooks did not bring. A slice is one page of one list. */
@ApplicationScoped
public class ProcessorEventSweep implements Sweep {
  private static final String UNREACHABLE = "processor_unreachable";

  @Inject Transactions transactions;
  @Inject Findings findings;
  @Inject CurrentAccount account;
  @Inject Processors processors;
  @Inject MissedProcessorEvents missed;

  @Override
  public String name() {
    return "processor-events";
  }

  @Override
  public Optional<Slice> sliceAfter(String id, Window window) {
    Optional<PageRead> next = id.isEmpty() ? firstReadAfter("") : readAfter(PageRead.parse(id));
    return next.map(batch -> new Slice(account.id(), id, batch.text()));
  }

  @Override
  public Result reconcile(Slice slice, Window window) {
    PageRead read = PageRead.parse(slice.upTo());
    List<Findings.Finding> found = missed.readPage(slice.accountId(), read, window.from());
    long events = found.stream().filter(finding -> !finding.kind().equals(UNREACHABLE)).count();
    // Only the first read is sure to have called the processor.
    if (read.number() == 0 && events == found.size()) {
      transactions.run(
          CallContext.system(slice.accountId()),
          () -> findings.withdraw(UNREACHABLE, List.of(read.processorId())));
    }
    return new Result(events, found);
  }

  /** The job asks for what follows a slice only when it has stored that slice's findings. */
  private Optional<PageRead> readAfter(PageRead done) {
    return missed.confirm(done)
        ? Optional.of(new PageRead(done.processorId(), done.number() + 1))
        : firstReadAfter(done.processorId());
  }

  private Optional<PageRead> firstReadAfter(String processorId) {
    return processors.all().stream()
        .filter(processor -> processor.kind() != ProcessorKind.SANDBOX)
        .filter(processor -> processor.id().compareTo(processorId) > 0)
        .findFirst()
        .map(processor -> new PageRead(processor.id(), 0));
  }
}

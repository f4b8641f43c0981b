package dev.dunlin.processor;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.http.AddressRanges;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;

/** Creates, reads, changes and deletes processors. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ProcessorService {
  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject SecretBox secrets;
  @Inject Processors processors;
  @Inject Event<ProcessorDeleting> deletions;

  public ProcessorView create(ProcessorSettings settings) {
    Processor processor = new Processor(account.stamp(), settings.kind());
    configure(processor, settings);
    return entities.add(processor).view(secrets);
  }

  public ProcessorView get(String id) {
    return entities.get(Processor.class, id).view(secrets);
  }

  public Page<ProcessorView> list(PageRequest page) {
    return entities
        .page(Processor.class, new Where().and("not deleted"), page)
        .map(processor -> processor.view(secrets));
  }

  public ProcessorView update(String id, Patch<ProcessorSettings> patch) {
    Processor processor = entities.lock(Processor.class, id, null);
    ProcessorSettings before = processor.settings(secrets);
    ProcessorSettings settings = patch.applyTo(before);
    if (settings.kind() != processor.kind()) {
      throw Refusal.invalid("kind", "cannot be changed; create another processor");
    }
    // Otherwise a key that may not read the stored one could have it sent to a host of its own.
    if (before.apiKey() != null
        && !Objects.equals(before.url(), settings.url())
        && !patch.fields().contains("api_key")) {
      throw Refusal.invalid("api_key", "must be given again with a new url");
    }
    configure(processor, settings);
    return processor.view(secrets);
  }

  /** Its charges can still be read and refunded. */
  public Deleted delete(String id) {
    Processor processor = entities.lock(Processor.class, id, null);
    if (processor.kind() == ProcessorKind.SANDBOX && processors.all().get(0).id().equals(id)) {
      throw Refusal.conflict(
          "default_processor", "A sandbox account keeps its first sandbox processor.");
    }
    deletions.fire(new ProcessorDeleting(id));
    processor.delete();
    return Deleted.of(processor.view(secrets));
  }

  private void configure(Processor processor, ProcessorSettings settings) {
    processors.gateway(settings.kind()).check(settings, account.livemode());
    AddressRanges.checked(requireNonNullElse(settings.allowedIps(), List.of()), "allowed_ips");
    processor.configure(settings, secrets);
  }
}

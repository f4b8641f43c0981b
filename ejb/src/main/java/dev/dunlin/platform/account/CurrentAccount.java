package dev.dunlin.platform.account;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.restore.RestoreMark;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;

/**
 * The account that the running transaction is for. Billing reads the time here and nowhere else.
 */
@ApplicationScoped
public class CurrentAccount {
  @Inject AccountEntities entities;

  public String id() {
    return UnitOfWork.current().accountId();
  }

  /** Fixed at the first call, so take locks first: time may move on while one is awaited. */
  public Instant now() {
    return UnitOfWork.current().now(() -> account().now());
  }

  public boolean livemode() {
    return account().livemode();
  }

  public AccountSettings settings() {
    return account().settings();
  }

  public Optional<RestoreMark> restoreMark() {
    return account().restoreMark();
  }

  public CreationStamp stamp() {
    return new CreationStamp(id(), livemode(), now());
  }

  Account account() {
    return requireNonNull(entities.findAnywhere(Account.class, id()), "The account is missing");
  }
}

package dev.dunlin.platform.db;

import dev.dunlin.platform.Ids;
import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** An entity that belongs to one account. Entities refer to each other by id only. */
@MappedSuperclass
public abstract class AccountEntity {
  @Id private String id;

  @Column(name = "account_id", updatable = false)
  private String accountId;

  @Column(updatable = false)
  private boolean livemode;

  @Column(name = "created_at", updatable = false)
  private Instant createdAt;

  protected AccountEntity() {}

  protected AccountEntity(String idPrefix, CreationStamp stamp) {
    id = Ids.next(idPrefix);
    accountId = stamp.accountId();
    livemode = stamp.livemode();
    createdAt = stamp.now();
  }

  public static List<String> ids(Collection<? extends AccountEntity> rows) {
    return rows.stream().map(AccountEntity::id).toList();
  }

  public String id() {
    return id;
  }

  public String accountId() {
    return accountId;
  }

  public boolean livemode() {
    return livemode;
  }

  public Instant createdAt() {
    return createdAt;
  }

  /** A deleted row stays for those that refer to it, but requests can no longer name it. */
  public boolean isDeleted() {
    return false;
  }
}

package dev.dunlin.dunning;

import dev.dunlin.catalog.Price;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountCreated;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.Deleted;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which profile a price or a cycle length has been given. Each has at most one. */
@ApplicationScoped
public class ProfileAssignments {
  /** What a profile can be assigned to. */
  public enum ResourceType {
    PRICE,
    CYCLE_LENGTH
  }

  /** The body of an assignment. */
  public record NewAssignment(@NotNull ResourceType resourceType, @NotNull String resourceId) {}

  /** An assignment. */
  public record DunningAssignmentView(
      String id,
      String object,
      Instant createdAt,
      boolean livemode,
      String profileId,
      ResourceType resourceType,
      String resourceId)
      implements ApiObject {}

  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject CurrentAccount account;
  @Inject ResolvedProfiles resolved;

  public DunningAssignmentView assign(String profileId, NewAssignment request) {
    entities.lock(StoredProfile.class, profileId, null).requireActive("be assigned");
    String resourceId = resourceId(request);
    String id = Ids.next("dpa");
    // The update changes nothing; it makes the statement return the row that is in the way.
    DunningAssignmentView stored =
        sql.first(
                """
                insert into dunning_assignment (id, account_id, created_at, profile_id, resource_type, resource_id)
                values (?, ?, ?, ?, ?, ?)
                on conflict (account_id, resource_id) do update set resource_type = excluded.resource_type
                returning *
                """,
                reader(),
                id,
                account.id(),
                account.now(),
                profileId,
                request.resourceType(),
                resourceId)
            .orElseThrow();
    if (!stored.id().equals(id)) {
      throw Refusal.conflict(
              "already_assigned",
              resourceId + " has a profile already. Delete that assignment first.")
          .with("profile_id", stored.profileId())
          .with("assignment_id", stored.id());
    }
    return stored;
  }

  public Page<DunningAssignmentView> list(String profileId, PageRequest page) {
    return sql.page(
        "select * from dunning_assignment where profile_id = ?",
        "id",
        page,
        reader(),
        entities.get(StoredProfile.class, profileId).id());
  }

  public Deleted remove(String profileId, String id) {
    return sql.first(
            "delete from dunning_assignment where profile_id = ? and id = ? returning *",
            reader(),
            entities.get(StoredProfile.class, profileId).id(),
            id)
        .map(Deleted::of)
        .orElseThrow(() -> Refusal.notFound("dunning assignment", id, null));
  }

  /** The prices and cycle lengths that have been given a profile. */
  public Set<String> assignedResources() {
    return Set.copyOf(
        sql.texts("select resource_id from dunning_assignment where account_id = ?", account.id()));
  }

  void removeAll(String profileId) {
    sql.update("delete from dunning_assignment where profile_id = ?", profileId);
  }

  /**
   * The profile of the first of the prices that has one, else the cycle length's, else the
   * system's.
   */
  DunningProfile resolve(List<String> priceIds, CycleLength cycle) {
    List<String> resources = Stream.concat(priceIds.stream(), Stream.of(Json.name(cycle))).toList();
    String id = resolved.idFor(resources, () -> profileIdFor(resources, cycle));
    return entities.referred(StoredProfile.class, id).settings(account.settings()).policy(id);
  }

  private String profileIdFor(List<String> resources, CycleLength cycle) {
    sql.flushEntitiesIfAny(StoredProfile.class);
    return sql.texts(
            """
                select coalesce(
                  (select profile_id from unnest(?::text[]) with ordinality as wanted (resource_id, rank)
                   join dunning_assignment using (resource_id) where account_id = ? order by rank limit 1),
                  (select id from dunning_profile where account_id = ? and system_cycle = ?))
                """,
            resources,
            account.id(),
            account.id(),
            cycle)
        .get(0);
  }

  void addSystemProfiles(@Observes AccountCreated created) {
    for (CycleLength cycle : CycleLength.values()) {
      entities.add(new StoredProfile(created.stamp(), cycle));
    }
  }

  private String resourceId(NewAssignment request) {
    if (request.resourceType() == ResourceType.PRICE) {
      return entities.get(Price.class, request.resourceId(), "resource_id").id();
    }
    return CycleLength.named(request.resourceId())
        .map(Json::name)
        .orElseThrow(
            () -> Refusal.invalid("resource_id", "must be daily, short, medium, monthly or long"));
  }

  private Sql.RowReader<DunningAssignmentView> reader() {
    boolean livemode = account.livemode();
    return row ->
        new DunningAssignmentView(
            row.getString("id"),
            "dunning_assignment",
            Sql.time(row, "created_at"),
            livemode,
            row.getString("profile_id"),
            ResourceType.valueOf(row.getString("resource_type")),
            row.getString("resource_id"));
  }
}

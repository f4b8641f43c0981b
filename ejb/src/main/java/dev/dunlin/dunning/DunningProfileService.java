package dev.dunlin.dunning;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes, clones and archives dunning profiles. */
@Stateless
@TransactionAttribute(MANDATORY)
public class DunningProfileService {
  /** The body of a clone. */
  public record ProfileCopy(
      @NotBlank @Size(max = 100) String name, @Size(max = 500) @Nullable String description) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject ProfileAssignments assignments;

  public DunningProfileView create(ProfileSettings settings) {
    return view(entities.add(new StoredProfile(account.stamp(), settings)));
  }

  public DunningProfileView get(String id) {
    return view(entities.get(StoredProfile.class, id));
  }

  public Page<DunningProfileView> list(
      DunningProfileView.@Nullable ProfileStatus status, PageRequest page) {
    boolean archived = status == DunningProfileView.ProfileStatus.ARCHIVED;
    Where where = new Where().and(archived ? "archived_at is not null" : "archived_at is null");
    return entities.page(StoredProfile.class, where, page).map(this::view);
  }

  public DunningProfileView update(String id, Patch<ProfileSettings> patch) {
    StoredProfile profile = entities.lock(StoredProfile.class, id, null);
    profile.change(patch);
    return view(profile);
  }

  public DunningProfileView copy(String id, ProfileCopy request) {
    return create(
        entities
            .get(StoredProfile.class, id)
            .settings(account.settings())
            .copyNamed(request.name(), request.description()));
  }

  /** Its assignments go with it. Cycles that are running keep their snapshots. */
  public DunningProfileView archive(String id) {
    StoredProfile profile = entities.lock(StoredProfile.class, id, null);
    profile.archive(account.now());
    assignments.removeAll(id);
    return view(profile);
  }

  private DunningProfileView view(StoredProfile profile) {
    return profile.view(account.settings());
  }
}

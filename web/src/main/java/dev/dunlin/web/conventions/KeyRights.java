package dev.dunlin.web.conventions;

import dev.dunlin.platform.account.ApiKeyRole;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** For answers that leave a secret out, rather than being refused to a read-only key. */
@ApplicationScoped
public class KeyRights {
  @Inject ApiCall call;

  public boolean mayReadSecrets() {
    return call.accepted().caller().role() != ApiKeyRole.READ_ONLY;
  }
}

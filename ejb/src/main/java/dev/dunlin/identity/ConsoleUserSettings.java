package dev.dunlin.identity;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body that creates or changes a console user.
 *
 * @param username for OpenID Connect, the email address that the provider vouches for
 * @param password without one, the user signs in only through OpenID Connect
 * @param accountIds without them, all accounts
 */
public record ConsoleUserSettings(
    @NotNull
        @Pattern(
            regexp = "[\\w.@+'-]{1,320}",
            message = "must be an email address, or letters, digits and . _ - with no spaces")
        String username,
    @Size(min = Passwords.SHORTEST, max = Passwords.LONGEST) @Nullable String password,
    @NotNull ConsoleRole role,
    @Size(min = 1, max = 200) @Nullable List<String> accountIds,
    @Nullable Boolean disabled) {
  @Override
  public String toString() {
    return "Settings of the console user " + username;
  }
}

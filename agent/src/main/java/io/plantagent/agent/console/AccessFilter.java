package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.HandlerType;
import io.javalin.http.SameSite;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.auth.BrowserSession;
import io.plantagent.agent.console.auth.BrowserSessions;
import io.plantagent.agent.console.auth.PasswordChecker;
import io.plantagent.agent.console.auth.PasswordHashes;
import io.plantagent.agent.console.auth.RequestRateLimiter;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.User;
import io.plantagent.agent.console.auth.UserFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides who a request is from, and whether it may go on. */
final class AccessFilter {
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
  private static final String BASIC = "Basic ";

  private final UserFile users;
  private final PasswordChecker passwordChecker;
  private final BrowserSessions sessions;
  private final RequestRateLimiter requests;

  AccessFilter(UserFile users, Clocks clocks) {
    this.users = users;
    this.passwordChecker = new PasswordChecker(users, clocks);
    this.sessions = new BrowserSessions(users, clocks);
    this.requests = new RequestRateLimiter(200, Duration.ofMillis(20), clocks);
  }

  /** The requester, or a {@link RequestRefusedException}. */
  Requester admit(Context request, HttpRoute route) {
    boolean unguarded = hasNoUsers();
    // The name too, or any web page could reach it through a name of its own that points here.
    if (unguarded
        && !(isLoopback(request) && LOCAL_HOST.matcher(String.valueOf(request.host())).matches())) {
      throw new RequestRefusedException(403, Message.of("console.localOnly"));
    }
    boolean changes = !route.method().equals(HandlerType.GET);
    if (changes && isFromAnotherSite(request)) {
      throw new RequestRefusedException(403, Message.of("console.otherSite"));
    }
    if (route.role() == null) {
      return Requester.ANONYMOUS;
    }
    Requester requester = identify(request, unguarded);
    BrowserSession session = requester.session();
    String client = session == null ? address(request) + " " + requester.name() : session.id();
    requests.require(client, Message.of("console.requestRate"));
    requests.charge(client);
    if (!requester.role().covers(route.role())) {
      throw new RequestRefusedException(
          403,
          unguarded
              ? Message.of("console.readOnly")
              : Message.of("console.needsRole", Message.word(route.role())));
    }
    if (changes
        && (session == null ? request.header("Origin") != null : !hasToken(request, session))) {
      throw new RequestRefusedException(403, Message.of("console.noCsrfToken"));
    }
    return requester;
  }

  /** Whether the name and password were right. */
  boolean signIn(Context request, String name, String password) {
    Optional<User> user = passwordChecker.check(name.strip(), password, address(request));
    user.ifPresent(known -> begin(request, known));
    return user.isPresent();
  }

  void begin(Context request, User user) {
    request.cookie(cookie(request, sessions.begin(user).id(), -1));
  }

  void signOut(Context request, Requester requester) {
    if (requester.session() != null) {
      sessions.end(requester.session());
    }
    request.cookie(cookie(request, "", 0));
  }

  boolean hasNoUsers() {
    try {
      return users.all().isEmpty();
    } catch (BadInputException e) {
      throw new RequestRefusedException(503, Message.of("console.usersUnreadable"));
    }
  }

  private Requester identify(Context request, boolean unguarded) {
    String header = request.header("Authorization");
    if (header != null) {
      return basic(header, address(request))
          .map(user -> new Requester(user.name(), user.role(), null))
          .orElseThrow(() -> new RequestRefusedException(401, Message.of("console.wrongPassword")));
    }
    return unguarded
        ? Requester.ANONYMOUS
        : sessions
            .find(request.cookie(cookieName(request)))
            .map(session -> new Requester(session.user().name(), session.user().role(), session))
            .orElseThrow(() -> new RequestRefusedException(401, Message.of("console.signInFirst")));
  }

  private Optional<User> basic(String header, String address) {
    if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return Optional.empty();
    }
    String[] pair;
    try {
      pair =
          new String(
                  Base64.getDecoder().decode(header.substring(BASIC.length()).strip()),
                  StandardCharsets.UTF_8)
              .split(":", 2);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
    return pair.length == 2 ? passwordChecker.check(pair[0], pair[1], address) : Optional.empty();
  }

  private static boolean hasToken(Context request, BrowserSession session) {
    String header = request.header("X-CSRF-Token");
    // The API takes no multipart form, so there nothing has checked that one can be read.
    boolean readable = !request.isMultipartFormData() || RequestBodyLimit.takesForms(request);
    return PasswordHashes.same(
        header == null && readable ? request.formParam("csrf") : header, session.csrfToken());
  }

  /** This also guards the sign-in form, which has no session to hold a token. */
  private static boolean isFromAnotherSite(Context request) {
    String site = request.header("Sec-Fetch-Site");
    String origin = request.header("Origin");
    return site != null
        ? !site.equals("same-origin") && !site.equals("none")
        : origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.host());
  }

  private static Cookie cookie(Context request, String value, int seconds) {
    return new Cookie(
        cookieName(request),
        value,
        "/",
        seconds,
        request.req().isSecure(),
        true,
        null,
        SameSite.LAX);
  }

  /** Browsers share cookies between ports, and two agents may share a machine. */
  private static String cookieName(Context request) {
    return "plant-agent-" + request.req().getLocalPort();
  }

  private static String address(Context request) {
    return request.req().getRemoteAddr();
  }

  private static boolean isLoopback(Context request) {
    return address(request).matches("127(\\.\\d+){3}|\\[?(0:){7}1]?");
  }
}

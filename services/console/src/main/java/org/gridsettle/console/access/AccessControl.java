package org.gridsettle.console.access;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides whether a request is answered at all, and who made it. */
public final class AccessControl {
    private static final Pattern LOOPBACK_HOST = Pattern.compile(
            "(localhost|127(\\.\\d{1,3}){3}|\\[::1]|\\[(0:){7}1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";

    private final TokenFile tokens;
    private final boolean tokensRequired;
    private final RateLimiter limiter;

    public AccessControl(TokenFile tokens, boolean tokensRequired, RateLimiter limiter) {
        this.tokens = tokens;
        this.tokensRequired = tokensRequired;
        this.limiter = limiter;
    }

    /**
     * Refuses what another site's page makes a browser send. Such a page can also point its own name at loopback, so
     * without tokens the Host must be a loopback one as well.
     */
    public void refuseForeign(Context request) {
        String host = Objects.requireNonNullElse(request.header("Host"), "");
        if (!tokensRequired && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new ForbiddenResponse("without tokens, this console answers only as localhost");
        }
        String origin = request.header("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new ForbiddenResponse("requests from other sites are refused");
        }
    }

    /** The caller, if within the rate limit and of one of these roles. */
    public Caller admit(Context request, Set<Role> roles) throws IOException {
        String authorization = request.header("Authorization");
        Optional<Caller> holder = authorization == null ? Optional.empty() : holderOf(authorization);
        if (!limiter.admit(holder.map(known -> "token " + known.name()).orElseGet(request::ip))) {
            request.header("Retry-After", "1");
            throw new TooManyRequestsResponse("too many requests; try again in a second");
        }
        if (holder.isEmpty() && (tokensRequired || authorization != null)) {
            request.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse(authorization == null ? "a token is required" : "this token is not known");
        }
        Caller caller = holder.orElse(Caller.LOCAL);
        if (!roles.contains(caller.role())) {
            throw new ForbiddenResponse("the role " + caller.role().label() + " may not do this");
        }
        return caller;
    }

    private Optional<Caller> holderOf(String authorization) throws IOException {
        return authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? tokens.find(authorization.substring(BEARER.length()).strip())
                : Optional.empty();
    }
}

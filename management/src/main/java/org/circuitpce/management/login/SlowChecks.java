/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.HashCode;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import org.circuitpce.api.service.Actor;

/**
 * Remembers the logins that a slow check has let in, since HTTP sends the password with each request. Only a few checks
 * are under way at a time, so that wrong passwords cannot take the web server's threads.
 */
final class SlowChecks {
    static final int MAX_UNDER_WAY = 16;

    private static final int MAX_REMEMBERED = 10_000;

    /** Passwords are remembered only under this key, which is in no file. */
    private final HashFunction digest = Hashing.hmacSha256(UUID.randomUUID().toString()
        .getBytes(StandardCharsets.UTF_8));
    private final Semaphore underWay = new Semaphore(MAX_UNDER_WAY);
    private final Cache<HashCode, Login> passed;

    SlowChecks(Duration memory) {
        passed = CacheBuilder.newBuilder().maximumSize(MAX_REMEMBERED).expireAfterWrite(memory).build();
    }

    Optional<Login> remembered(String user, String password) {
        return Optional.ofNullable(passed.getIfPresent(key(user, password))).filter(login -> login.stands()
            .getAsBoolean());
    }

    /** Requests that come together with the same password share one check. */
    Login check(String user, String password, Actor.Work<Login, LoginRefused> check) throws LoginRefused {
        var key = key(user, password);
        Optional.ofNullable(passed.getIfPresent(key)).filter(login -> !login.stands().getAsBoolean())
            .ifPresent(stale -> passed.asMap().remove(key, stale));
        try {
            return passed.get(key, () -> limited(check));
        } catch (ExecutionException e) {
            throw new LoginRefused(e.getCause().getMessage(), e);
        }
    }

    private Login limited(Actor.Work<Login, LoginRefused> check) throws LoginRefused {
        if (!underWay.tryAcquire()) {
            throw new LoginRefused("too many others were being checked");
        }
        try {
            return check.run();
        } finally {
            underWay.release();
        }
    }

    private HashCode key(String user, String password) {
        return digest.newHasher().putInt(user.length()).putUnencodedChars(user).putUnencodedChars(password).hash();
    }
}

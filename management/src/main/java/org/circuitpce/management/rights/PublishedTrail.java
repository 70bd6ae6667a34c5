/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import java.util.Optional;
import java.util.function.Consumer;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.AuditTrail;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The plugin's audit trail. Logins go on while the plugin is away, and then the log has what it would have got. */
public record PublishedTrail(BundleContext context) implements AuditTrail {
    private static final Logger LOG = LoggerFactory.getLogger(PublishedTrail.class);

    @Override
    public void loginRefused(String user, String origin, String why) {
        enter(trail -> trail.loginRefused(user, origin, why), "A login was refused", origin);
    }

    @Override
    public void denied(Denial denial) {
        enter(trail -> trail.denied(denial), "Access was denied", denial.actor());
    }

    @Override
    public void passed(Actor actor, String request) {
        enter(trail -> trail.passed(actor, request), request, actor);
    }

    private void enter(Consumer<AuditTrail> entry, String what, Object who) {
        var reference = Optional.ofNullable(context.getServiceReference(AuditTrail.class));
        reference.map(context::getService).ifPresentOrElse(entry,
            () -> LOG.info("Not in the journal, which is closed: {}: {}", what, who));
        reference.ifPresent(context::ungetService);
    }
}

/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.karaf.jaas.config.JaasRealm;
import org.apache.shiro.mgt.RealmSecurityManager;
import org.circuitpce.management.rights.PublishedTrail;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.aaa.shiro.web.env.AAAShiroWebEnvironment;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Publishes {@link Logins}, and puts it behind the logins of the web server, the shell and JMX. */
public final class LoginService {
    private static final String MARK = "circuit-pce.logins";
    private static final Need<AAAShiroWebEnvironment> SHIRO = Need.of(AAAShiroWebEnvironment.class);
    private static final Need<DataBroker> DATA = Need.of(DataBroker.class);
    private static final Need<RpcProviderService> RPCS = Need.of(RpcProviderService.class);
    private static final Need<JaasRealm> KARAF = new Need<>(JaasRealm.class, "(!(" + MARK + "=*))");

    public static final List<Need<?>> NEEDS = List.of(SHIRO, DATA, RPCS, KARAF);

    private LoginService() {
    }

    public static Registration open(BundleContext context, Services services, Path viewerFile) throws IOException {
        var shiro = (RealmSecurityManager) services.get(SHIRO).getSecurityManager();
        var stock = List.copyOf(shiro.getRealms());
        var stored = new StoredAccess();
        var logins = new Logins(Accounts.password(viewerFile), stored, new AaaRealms(stock),
            new PublishedTrail(context));
        List<Registration> parts = List.of(
            stored.follow(services.get(DATA)),
            new UserRpcs(services.get(DATA), stored).serve(services.get(RPCS)),
            context.registerService(JaasRealm.class,
                new ShellRealm(services.get(KARAF), logins, context.getBundle().getBundleId()),
                FrameworkUtil.asDictionary(Map.of(MARK, true)))::unregister,
            context.registerService(Logins.class, logins, null)::unregister);
        shiro.setRealm(new WebRealm(logins));
        return () -> {
            shiro.setRealms(stock);
            Lists.reverse(parts).forEach(Registration::close);
        };
    }
}

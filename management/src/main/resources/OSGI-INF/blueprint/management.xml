<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <!-- Nothing that needs AAA may be referenced here: this bundle has to run for AAA to start. -->
  <bean id="management" class="org.circuitpce.management.Management" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
  </bean>
</blueprint>

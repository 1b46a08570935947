import ssl

from celery import Celery

from server.jobs.broker import celery_settings


def test_a_broker_behind_tls_must_show_its_own_certificate(settings):
    settings.REDIS_URL = "rediss://127.0.0.1:1/0"
    client = Celery(set_as_current=False)
    client.conf.update(celery_settings())
    with client.connection_for_write() as unopened:
        assert unopened.ssl == {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}

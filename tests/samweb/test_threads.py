import asyncio
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from samweb.threads import in_thread


def test_long_work_holds_up_no_other():
    """Each piece lasts until all have begun."""
    everyone = Barrier(8, timeout=30)

    async def run_all():
        return await asyncio.gather(*(in_thread(everyone.wait) for _ in range(8)))

    # Playwright may have left an event loop running in this thread.
    with ThreadPoolExecutor() as pool:
        assert sorted(pool.submit(asyncio.run, run_all()).result()) == list(range(8))

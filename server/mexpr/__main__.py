import sys

from mexpr.cli.main import main

sys.exit(main())
